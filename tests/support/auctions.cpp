#include "support/auctions.hpp"

#include "reference/services.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace test {

Bandwidth mbps(double amount) {
    return Bandwidth::from_bps(std::llround(amount * 1e6));
}

Route route_of(const std::vector<int>& links) {
    Route route;
    for (const int link : links) route.push_back(static_cast<LinkId>(link));
    return route;
}

void Instance::bid(const std::vector<int>& terminals, double demand_mbps, double value) {
    Request request{{}, mbps(demand_mbps), value};
    for (const int node : terminals) request.terminals.push_back(static_cast<NodeId>(node));
    requests.add(request);
}

Instance make_instance(const std::vector<std::tuple<int, int, double>>& links, double max_demand,
                       Direction direction) {
    Links built;
    int nodes = 0;
    for (const auto& [from, to, capacity] : links) {
        built.add({static_cast<NodeId>(from), static_cast<NodeId>(to), mbps(capacity)});
        nodes = std::max({nodes, from + 1, to + 1});
    }
    auto network = std::make_shared<const Network>(nodes, built, direction);
    return {{network.get(), network->capacities(), {}, mbps(max_demand)}, network};
}

Instance random_instance(std::uint64_t seed, const Shape& shape) {
    Dice dice{seed};
    const auto distinct_nodes = [&](int count) {
        std::vector<int> nodes;
        while (std::ssize(nodes) < count) {
            const int node = dice.between(0, shape.nodes - 1);
            if (std::ranges::count(nodes, node) == 0) nodes.push_back(node);
        }
        return nodes;
    };
    std::vector<std::tuple<int, int, double>> links;
    const auto capacity = [&] {
        return 100 * shape.b * (shape.ties || links.empty() ? 1 : dice.real(1, 1.6));
    };
    for (int node = 1; node < shape.nodes; ++node) {
        const int parent = dice.between(0, node - 1);
        links.emplace_back(parent, node, capacity());
    }
    for (int count = 0; count < shape.extra_links + shape.narrow_links; ++count) {
        const auto ends = distinct_nodes(2);
        const double narrow = shape.ties ? 50 * dice.between(1, 2) : dice.real(20, 100);
        links.emplace_back(ends[0], ends[1], count < shape.extra_links ? capacity() : narrow);
    }
    Instance instance = make_instance(links, 100, shape.direction);
    for (int count = 0; count < shape.bidders; ++count) {
        const auto terminals = distinct_nodes(dice.between(2, shape.largest_group));
        const double demand = shape.ties ? 50 * dice.between(1, 2) : dice.real(20, 100);
        instance.bid(terminals, demand, shape.ties ? 10 * dice.between(1, 4) : dice.real(1, 50));
    }
    return instance;
}

Instance with_services(Instance instance, std::uint64_t seed, bool duplex) {
    Dice dice{seed};
    LinkDelays delays;
    for (std::size_t link = 0; link < instance.available.size(); ++link)
        delays.add(Delay::from_ms(dice.between(0, 6)));
    const Network timed = instance.network->with_delays(delays);
    instance.owned = std::make_shared<const Network>(duplex ? timed.in_duplex() : timed);
    instance.network = instance.owned.get();
    instance.available = instance.network->capacities();
    for (Request& request : instance.requests) {
        if (request.terminals.size() > 2) continue;
        if (dice.between(0, 1) == 0)
            request.service.max_delay = Delay::from_ms(dice.between(3, 12));
        request.service.is_protected = dice.between(0, 2) == 0;
    }
    return instance;
}

std::vector<int> winners_of(const Allocation& allocation) {
    std::vector<int> winners;
    for (const auto& award : allocation) winners.push_back(static_cast<int>(award.bidder));
    return winners;
}

bool wins(const Allocation& allocation, BidderId bidder) {
    return std::ranges::count(allocation, bidder, &Award::bidder) > 0;
}

bool is_tree_for(const Network& network, const Route& route, const std::vector<NodeId>& terminals) {
    // Routes list each link after the one that leads to it.
    std::set<NodeId> reached{terminals.front()};
    std::set<NodeId> leaves;
    for (const LinkId id : route) {
        Link link = network.links()[id];
        if (!network.directed() && reached.contains(link.to)) std::swap(link.from, link.to);
        if (!reached.contains(link.from) || !reached.insert(link.to).second) return false;
        leaves.erase(link.from);
        leaves.insert(link.to);
    }
    for (const NodeId terminal : terminals) {
        if (!reached.contains(terminal)) return false;
        leaves.erase(terminal);
    }
    return leaves.empty();
}

std::string infeasibility(const Auction& auction, const Allocation& allocation) {
    LinkBandwidths room = auction.available;
    std::vector<bool> served(auction.requests.size());
    for (const auto& award : allocation) {
        const Request& request = auction.requests[award.bidder];
        if (served[index_of(award.bidder)]) return "a bidder wins twice";
        served[index_of(award.bidder)] = true;
        if (request.demand > auction.max_demand) return "a winner is above the cap";
        if (request.service.is_plain()
                ? !is_tree_for(*auction.network, award.route, request.terminals)
                : std::ranges::count(reference::every_route_for(*auction.network, request),
                                     award.route) == 0)
            return "a route is broken";
        for (const LinkId link : award.route) {
            room[link] -= request.demand;
            if (room[link] < Bandwidth{}) return "a link is over capacity";
        }
    }
    return "";
}

} // namespace test
