#include "sim/model/printable.hpp"

#include "algorithms/graph/service/paths.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace bidwidth {
namespace {

std::string tree_text(const Topology& topology, const Route& tree, NodeId source) {
    std::string text = topology.nodes[source].name;
    std::set reached{source};
    NodeId last = source;
    for (const LinkId id : tree) {
        Link link = topology.network.links()[id];
        if (reached.contains(link.to)) std::swap(link.from, link.to);
        if (link.from != last) text += ", " + topology.nodes[link.from].name;
        text += " → " + topology.nodes[link.to].name;
        if (std::ranges::count(topology.network.arcs_from(link.from), link.to, &Arc::neighbour) > 1)
            text += " (link " + topology.link_names[id] + ')';
        reached.insert(last = link.to);
    }
    return text;
}

} // namespace

std::string route_text(const Topology& topology, const Route& route,
                       std::span<const NodeId> terminals) {
    const RouteParts parts = split_route(topology.network, route, terminals);
    const std::string working = tree_text(topology, parts.working, terminals.front());
    return parts.backup.empty()
               ? working
               : working + ", backup " + tree_text(topology, parts.backup, terminals.front());
}

std::string link_text(const Topology& topology, LinkId link) {
    const Link& ends = topology.network.links()[link];
    return fmt::format("{} ({} {} {})", topology.link_names[link], topology.nodes[ends.from].name,
                       topology.network.directed() ? "→" : "–", topology.nodes[ends.to].name);
}

} // namespace bidwidth
