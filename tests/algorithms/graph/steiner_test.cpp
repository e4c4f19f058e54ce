#include "algorithms/graph/trees/steiner.hpp"
#include "reference/trees.hpp"
#include "support/checks.hpp"

using namespace test;

namespace {

/// Tries every set of links.
double cheapest_by_brute_force(const Network& network, const LinkCosts<double>& costs,
                               const std::vector<NodeId>& terminals) {
    double best = INFINITY;
    for (unsigned chosen = 0; chosen < 1U << costs.size(); ++chosen) {
        double cost = 0;
        for (const LinkId link : costs.ids())
            cost += (chosen >> index_of(link) & 1U) != 0 ? costs[link] : 0;
        if (cost >= best) continue;
        std::vector<NodeId> reached{terminals.front()};
        for (std::size_t next = 0; next < reached.size(); ++next) {
            for (const Arc arc : network.arcs_from(reached[next])) {
                const bool is_new = std::ranges::count(reached, arc.neighbour) == 0;
                if (is_new && (chosen >> index_of(arc.link) & 1U) != 0)
                    reached.push_back(arc.neighbour);
            }
        }
        if (std::ranges::all_of(
                terminals, [&](NodeId node) { return std::ranges::count(reached, node) > 0; })) {
            best = cost;
        }
    }
    return best;
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE(
    "every oracle gives a tree within its factor, and within the cost that groups are ranked by") {
    int trees = 0;
    for (int seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        const auto instance = random_instance(
            seed, {.bidders = 1,
                   .nodes = 7,
                   .extra_links = 5,
                   .direction = seed % 3 == 0 ? Direction::directed : Direction::undirected,
                   .largest_group = 6});
        const Network& network = *instance.network;
        const auto& terminals = instance.requests[BidderId{0}].terminals;
        Dice dice(seed);
        LinkCosts<double> costs(network.links().size());
        for (double& cost : costs)
            cost = seed % 2 == 0 ? dice.between(1, 3) : std::exp(dice.real(0, seed));
        costs[LinkId{2}] = INFINITY;

        const double optimum = cheapest_by_brute_force(network, costs, terminals);
        reference::BoostDijkstra<double> dijkstra{network};
        const double spanning =
            reference::spanning_cost(dijkstra, network.directed(), costs, terminals);
        for (const TreeRules rules : {TreeRules{TreeOracle::exact},
                                      {TreeOracle::mehlhorn},
                                      {TreeOracle::robins_zelikovsky, 3},
                                      {TreeOracle::robins_zelikovsky, 5}}) {
            const auto tree = steiner_tree<double>(rules, {&network, &costs, terminals});
            REQUIRE(tree.has_value() == std::isfinite(optimum));
            if (!tree) continue;
            ++trees;
            const double bound = optimum * oracle_factor(rules, network, terminals.size());
            CHECK(is_tree_for(network, *tree, terminals));
            CHECK(cost_of(*tree, costs) <= std::min(bound, spanning) * (1 + 1e-12));
            if (rules.oracle == TreeOracle::mehlhorn) CHECK(spanning <= bound * (1 + 1e-12));
            if (rules.oracle == TreeOracle::exact) {
                CHECK(optimal_tree_cost<double>({&network, &costs, terminals}) == near(optimum));
            }
        }
    }
    CHECK(trees > 300);
}

TEST_CASE("loss contraction finds the star that a spanning tree misses") {
    const auto instance = make_instance({{0, 1, 1}, {1, 2, 1}, {0, 3, 1}, {1, 3, 1}, {2, 3, 1}}, 1);
    const LinkCosts<double> costs{19, 19, 10, 10, 10};
    const std::vector terminals{NodeId{0}, NodeId{1}, NodeId{2}};
    const TreeProblem<double> problem{instance.network, &costs, terminals};
    CHECK(steiner_tree({TreeOracle::mehlhorn}, problem) == route_of({0, 1}));
    CHECK(steiner_tree({TreeOracle::robins_zelikovsky}, problem) == route_of({2, 3, 4}));
}

TEST_CASE("the factor is the one proved for the component size and the direction") {
    const auto undirected = make_instance({{0, 1, 1}}, 1);
    const auto directed = make_instance({{0, 1, 1}}, 1, Direction::directed);
    const auto loss_contraction = [&](std::size_t size) {
        return oracle_factor({TreeOracle::robins_zelikovsky, size}, *undirected.network, 9);
    };
    CHECK(loss_contraction(3) == near(5.0 / 3 * (1 + std::log(1.4) / 2)));
    CHECK(loss_contraction(4) == near(1.5 * (1 + std::log(5.0 / 3) / 2)));
    CHECK(loss_contraction(std::size_t{1} << 60U) ==
          near(1 + (std::log(3) / 2), 0.01)); // the paper's 1.55
    CHECK(oracle_factor({TreeOracle::robins_zelikovsky}, *directed.network, 9) == 8);
    CHECK(oracle_factor({TreeOracle::mehlhorn}, *undirected.network, 2) == 1);
}
