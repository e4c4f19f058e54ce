#include "algorithms/graph/lane_search.hpp"
#include "algorithms/routing/greedy1.hpp"
#include "reference/dijkstra.hpp"
#include "reference/figure4.hpp"
#include "support/checks.hpp"

using namespace test;

namespace {

template <class Price>
LinkCosts<Price> costs_seen_by(Bandwidth demand, LinkCosts<Price> costs,
                               const LinkBandwidths& room) {
    for (const LinkId link : costs.ids()) {
        if (room[link] < demand) costs[link] = unavailable<Price>;
    }
    return costs;
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE_TEMPLATE("every kernel gives the costs of Boost's Dijkstra, to the bit", Price, double,
                   WideFloat) {
    for (int seed = 0; seed < 30; ++seed) {
        const auto instance = random_instance(
            seed, {.b = 1,
                   .bidders = 1 + (seed % 8),
                   .nodes = 25,
                   .extra_links = seed,
                   .narrow_links = 10,
                   .direction = seed % 3 == 0 ? Direction::directed : Direction::undirected});
        const Network& network = *instance.network;
        Dice dice(seed);
        const double spread = std::is_same_v<Price, double> ? 5 * seed : 50 * seed;
        LinkCosts<Price> prices(network.links().size());
        for (Price& price : prices)
            price = static_cast<Price>(WideFloat::exp(dice.real(170, 180 + spread)));
        prices[LinkId{3}] = unavailable<Price>;
        std::vector<Query> queries;
        for (const auto& request : instance.requests)
            queries.push_back({request.terminals[0], request.demand});

        for (std::size_t width = 2; width <= widest_vector(); width *= 2) {
            std::vector<Lanes<Price>> lanes(network.node_count());
            LaneSearch{network, width}.run<Price>(queries, prices, instance.available, lanes);
            for (std::size_t lane = 0; lane < queries.size(); ++lane) {
                const auto costs = costs_seen_by(queries[lane].demand, prices, instance.available);
                std::vector<Price> found;
                found.reserve(lanes.size());
                for (const auto& node : lanes) found.push_back(node[lane]);
                REQUIRE(found == reference::BoostDijkstra<Price>{network}
                                     .from(queries[lane].source, costs)
                                     .distance);
            }
        }
    }
}

TEST_CASE("greedy1 is Figure 4 with more sources than lanes, and with too many nodes for them") {
    for (const auto& [nodes, bidders] : {std::pair{40, 150}, {5000, 12}}) {
        auto auction = random_instance(1, {.bidders = bidders,
                                           .nodes = nodes,
                                           .extra_links = nodes / 2,
                                           .narrow_links = 9,
                                           .largest_group = 3});
        auction.trees.oracle = TreeOracle::mehlhorn;
        check_same(greedy1(auction, StopRule::fill, Payments::skip),
                   reference::figure4(auction, StopRule::fill, Payments::skip));
    }
}
