#include "algorithms/graph/reachability.hpp"
#include "support/checks.hpp"

#include <map>
#include <set>

using namespace test;

namespace {

/// Relaxes every link until nothing changes. Each node keeps its least (hops, neighbour, link).
std::optional<std::set<LinkId>> links_by_definition(const Auction& auction,
                                                    const Request& request) {
    using Way = std::tuple<std::size_t, NodeId, LinkId>;
    std::map<NodeId, Way> ways{{request.terminals[0], {}}};
    for (bool changed = true; std::exchange(changed, false);) {
        for (const NodeId from : auction.network->nodes()) {
            for (const Arc arc : auction.network->arcs_from(from)) {
                if (!ways.contains(from) || auction.available[arc.link] < request.demand) continue;
                const Way way{std::get<0>(ways[from]) + 1, from, arc.link};
                if (ways.contains(arc.neighbour) && ways[arc.neighbour] <= way) continue;
                ways[arc.neighbour] = way;
                changed = true;
            }
        }
    }
    std::set<LinkId> links;
    for (NodeId node : request.terminals) {
        if (!ways.contains(node)) return std::nullopt;
        for (; node != request.terminals[0]; node = std::get<1>(ways[node]))
            links.insert(std::get<2>(ways[node]));
    }
    return links;
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("the fewest hops enter each node from the lowest id, on either side of 64 nodes") {
    std::array<int, 2> outcomes{};
    for (int seed = 1; seed <= 120; ++seed) {
        INFO("seed " << seed);
        auto auction = random_instance(
            seed, {.bidders = 4,
                   .nodes = std::array{9, 63, 64, 65, 90}.at(seed % 5),
                   .extra_links = seed % 4 * 30,
                   .direction = seed % 3 == 0 ? Direction::directed : Direction::undirected,
                   .largest_group = 4});
        Dice dice(seed);
        for (Bandwidth& room : auction.available)
            room = dice.between(0, 6) == 0 ? Bandwidth{} : room;
        for (const Request& request : auction.requests) {
            const auto expected = links_by_definition(auction, request);
            const auto route =
                fewest_hops(*auction.network, auction.available, request.terminals, request.demand);
            REQUIRE(route.has_value() == expected.has_value());
            ++outcomes.at(route ? 1 : 0);
            if (!route) continue;
            CHECK(std::set<LinkId>(route->begin(), route->end()) == *expected);
            CHECK(is_tree_for(*auction.network, *route, request.terminals));
        }
    }
    CHECK(std::ranges::min(outcomes) > 50);
}
