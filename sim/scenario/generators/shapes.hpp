#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/model/random.hpp"

namespace bidwidth {

// Connected, undirected networks, without capacities.

TopologyDraft ring(std::size_t nodes);
TopologyDraft grid(std::size_t rows, std::size_t columns);
/// `hosts` on each side of link 0, which is named "bottleneck". Only hosts have weight.
TopologyDraft dumbbell(std::size_t hosts);
/// The three-level tree of k-port switches, with k^3 / 4 hosts; k is even. Only hosts have weight.
TopologyDraft fat_tree(std::size_t k);

struct WaxmanParameters {
    double alpha = 0; ///< the reach of links, as a share of the largest distance
    double beta = 0;  ///< the probability of a link between two nodes at the same place
};
/// Nodes in a unit square. Disconnected components are joined by their shortest gaps.
TopologyDraft waxman(std::size_t nodes, WaxmanParameters parameters, Random& random);
/// Grown from a star, each new node linking to others in proportion to their degree.
TopologyDraft barabasi_albert(std::size_t nodes, std::size_t links_per_node, Random& random);

/// A map with the key `generate`. Random shapes use the scenario's seed unless they give one.
TopologyDraft read_generated_topology(const Field& topology, Seed scenario_seed);

} // namespace bidwidth
