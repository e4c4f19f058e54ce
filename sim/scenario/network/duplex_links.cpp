#include "sim/scenario/network/links.hpp"

namespace bidwidth {

Topology in_duplex(const Topology& topology) {
    Topology duplex{topology.name,
                    topology.nodes,
                    {},
                    topology.network.in_duplex(),
                    topology.demands,
                    {},
                    topology.is_geographic};
    for (const LinkId arc : duplex.network.links().ids()) {
        const auto link = static_cast<LinkId>(index_of(arc) / 2);
        duplex.link_names.add(topology.link_names[link]);
        duplex.link_facts.add(topology.link_facts[link]);
    }
    return duplex;
}

NamedLinks::NamedLinks(const Topology& topology) {
    for (const LinkId link : topology.link_names.ids()) {
        if (link <= topology.network.opposite(link)) {
            names.add(topology.link_names[link], {});
            arcs.emplace_back();
        }
        arcs.back().push_back(link);
    }
}

} // namespace bidwidth
