#pragma once

#include "algorithms/routing/auction.hpp"

#include <random>
#include <string>
#include <tuple>

namespace test {

using namespace bidwidth;

/// Seeded numbers that are the same with every standard library.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : bits_{seed} {}
    int between(int low, int high) { return low + static_cast<int>(bits_() % (high - low + 1)); }
    double real(double low, double high) {
        return low + ((high - low) * static_cast<double>(bits_() >> 11U) * 0x1p-53);
    }

private:
    std::mt19937_64 bits_;
};

/// An auction that owns its network.
struct Instance : Auction {
    std::shared_ptr<const Network> owned;

    void bid(const std::vector<int>& terminals, double demand_mbps, double value);
};

Bandwidth mbps(double amount);
Route route_of(const std::vector<int>& links);

/// Links are {from, to, capacity in Mb/s}.
Instance make_instance(const std::vector<std::tuple<int, int, double>>& links, double max_demand,
                       Direction direction = Direction::undirected);

struct Shape {
    double b = 2;
    int bidders = 30;
    int nodes = 7;
    int extra_links = 4; ///< beyond a spanning tree; some are parallel
    bool ties = false;   ///< equal capacities, and few distinct demands and values
    int narrow_links = 0;
    Direction direction = Direction::undirected;
    int largest_group = 2;
};

Instance random_instance(std::uint64_t seed, const Shape& shape);

/// Gives the links delays, and about two thirds of the pairs a delay bound, protection or both.
Instance with_services(Instance instance, std::uint64_t seed, bool duplex = false);

std::vector<int> winners_of(const Allocation& allocation);
bool wins(const Allocation& allocation, BidderId bidder);

/// Whether the links form a tree from the first terminal, with no leaf that is not a terminal.
bool is_tree_for(const Network& network, const Route& route, const std::vector<NodeId>& terminals);
/// Empty if every route is valid, nobody wins twice and no link is over its available capacity.
std::string infeasibility(const Auction& auction, const Allocation& allocation);

} // namespace test
