#include "sim/input/network/link_settings.hpp"

#include "sim/input/topology/capacity_name.hpp"
#include "sim/text/scalars.hpp"

#include <algorithm>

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

Network scaled_to(const Field& b, const Network& network, Bandwidth max_demand) {
    LinkBandwidths capacities = network.capacities();
    const Bandwidth smallest = std::ranges::min(capacities);
    const Extended target = std::min(read_positive(b) * Extended{max_demand.bps()}, Extended{1e30});
    for (Bandwidth& capacity : capacities) {
        const Extended bps =
            Extended::of_whole(target.nearest()) * (Extended{capacity.bps()} / smallest.bps());
        if (bps < 1 || bps > Bandwidth::max().bps()) {
            b.expected("such that all capacities are from 1 b/s to 1000 Pb/s",
                       "change B or max_demand");
        }
        capacity = Bandwidth::from_bps(static_cast<std::int64_t>(bps.nearest()));
    }
    return network.with_capacities(capacities);
}

Network with_changed_capacities(const Field& changes, const Topology& topology) {
    if (!changes.value.is_map())
        changes.expected("a map from link ids to capacities, such as {south: 40 Gbps}");
    const NamedLinks links{topology};
    LinkBandwidths capacities = topology.network.capacities();
    for (const auto& [id, value] : changes.value.entries()) {
        const std::vector<LinkId>& arcs = links.arcs[links.names.look_up(id, "capacities")];
        if (value.is_nothing()) continue;
        const Field capacity{value, "the capacity of link " + id.describe()};
        if (is_zero_rate(value.text()))
            capacity.expected("positive", "to do without the link, let it fail at time 0");
        for (const LinkId arc : arcs) capacities[arc] = read_bandwidth(capacity);
    }
    return topology.network.with_capacities(capacities);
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
