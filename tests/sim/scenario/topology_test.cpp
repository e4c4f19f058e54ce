#include "algorithms/graph/reachability.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/scenario/network/market_reader.hpp"
#include "support/checks.hpp"
#include "support/networks.hpp"
#include "support/program.hpp"

#include <algorithm>

using namespace test;

namespace {

Topology topology_of(const std::string& yaml, Seed seed = 1) {
    Reading reading;
    return complete(read_topology({parse_yaml_option(yaml, {}), "topology"}, seed, reading),
                    {mbps(1), false}, reading.notes);
}

std::size_t diameter(const Network& network) {
    std::size_t longest = 0;
    for (const NodeId node : network.nodes()) {
        for (const auto hops : hop_counts(network, node))
            longest = std::max(longest, hops.value_or(9999));
    }
    return longest;
}

std::vector<std::size_t> measures(const std::string& yaml) {
    const auto network = topology_of(yaml).network;
    return {network.node_count(), network.links().size(), diameter(network)};
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("topologies have the nodes, links and diameter of their formulas") {
    using Sizes = std::vector<std::size_t>;
    CHECK(measures("{generate: ring, nodes: 9}") == Sizes{9, 9, 4});
    CHECK(measures("{generate: grid, rows: 3, columns: 5}") == Sizes{15, 22, 6});
    CHECK(measures("{generate: dumbbell, hosts: 4}") == Sizes{10, 9, 3});
    CHECK(measures("{generate: fat-tree, k: 6}") == Sizes{99, 162, 6});
    CHECK(measures(project_file("topologies/abilene.yaml")) == Sizes{11, 14, 5});
    CHECK(measures(project_file("topologies/nsfnet.yaml")) == Sizes{14, 21, 3});
    CHECK(measures(project_file("topologies/fat-tree.yaml")) == Sizes{36, 48, 6});
    CHECK(measures(project_file("topologies/dumbbell.yaml")) == Sizes{8, 7, 3});
    CHECK(measures(project_file("topologies/single-link.yaml")) == Sizes{2, 1, 1});
}

TEST_CASE("every switch of a fat tree uses its k ports") {
    const auto tree = topology_of("{generate: fat-tree, k: 6}");
    for (const NodeId node : tree.network.nodes()) {
        CHECK(tree.network.arcs_from(node).size() == (tree.nodes[node].weight > 0 ? 1 : 6));
    }
}

TEST_CASE("random topologies are connected, and follow the seed") {
    for (Seed seed = 0; seed < 10; ++seed) {
        CHECK(diameter(topology_of("{generate: waxman, nodes: 40, beta: 0.1}", seed).network) < 40);
        CHECK(topology_of("{generate: waxman, nodes: 20, beta: 1e-9}", seed).link_names.size() ==
              19);
    }
    CHECK(topology_of("{generate: waxman, nodes: 60, alpha: 1e9, beta: 0.5}").link_names.size() ==
          near(885, 0.08));
    const std::string waxman = "{generate: waxman, nodes: 9";
    CHECK(topology_of(waxman + "}", 1).nodes != topology_of(waxman + "}", 2).nodes);
    CHECK(topology_of(waxman + ", seed: 1}", 2).nodes == topology_of(waxman + "}", 1).nodes);
}

TEST_CASE("Barabási-Albert degrees follow their power law") {
    const auto network =
        topology_of("{generate: barabasi-albert, nodes: 5000, links_per_node: 2}").network;
    CHECK(network.links().size() == 2 * 4998);
    int least_linked = 0;
    for (const NodeId node : network.nodes())
        least_linked += network.arcs_from(node).size() == 2 ? 1 : 0;
    CHECK(least_linked == near(5000 * 2.0 / (2 + 2), 0.04)); // 2 / (m + 2) of all nodes
}

TEST_CASE("a missing capacity is never guessed silently") {
    const std::string bare =
        "topology: {generate: ring, nodes: 3}\nbidders: []\nmax_demand: 5\nmechanisms: cspf\n";
    CHECK_SAYS(refusal(bare), "[no_capacity] `default_capacity: 10G` … `B: 10`");
    CHECK(Run::of_text(bare + "default_capacity: 7").links()[2].at("capacity") == "7");
    CHECK(Run::of_text(bare + "B: 4").links()[2].at("capacity") == "20");
}

TEST_CASE("link ids and listed nodes are checked") {
    CHECK_SAYS(
        refusal(
            "topology: {links: [{from: a, to: b, id: 1}, {from: a, to: b}]}\nB: 1\nbidders: []"),
        "[duplicate_id] \"1\"");
    CHECK_SAYS(network_refusal("{nodes: [Oslo, Bern], links: [{from: Oslo, to: Berne}]}"),
               "[unknown_name] \"Berne\" … \"Bern\"");
}
