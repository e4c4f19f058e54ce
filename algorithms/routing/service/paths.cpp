#include "algorithms/routing/service/paths.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace bidwidth {
namespace {

using ReachedNodes = std::map<NodeId, Delay>;

/// When each node of a tree is reached. Empty unless every link leads from a node that has been
/// reached to one that has not.
std::optional<ReachedNodes> walk_tree(const Network& network, std::span<const LinkId> route,
                                      NodeId source) {
    ReachedNodes reached{{source, Delay{}}};
    for (const LinkId id : route) {
        Link link = network.links()[id];
        if (!network.directed() && reached.contains(link.to)) std::swap(link.from, link.to);
        const auto start = reached.find(link.from);
        if (start == reached.end() ||
            !reached.emplace(link.to, start->second + network.delay(id)).second)
            return std::nullopt;
    }
    return reached;
}

std::string_view fault_of_one(const Network& network, const Route& route, const Request& request) {
    const std::optional<ReachedNodes> reached =
        walk_tree(network, route, request.terminals.front());
    if (!reached) return "its links do not lead on from the source, or they form a loop";
    for (const NodeId terminal : request.terminals) {
        if (!reached->contains(terminal)) return "it does not join the terminals";
        if (reached->at(terminal) > request.service.max_delay) return "it passes max_delay";
    }
    return "";
}

} // namespace

RouteParts split_route(const Network& network, const Route& route,
                       std::span<const NodeId> terminals) {
    if (terminals.size() > 2) return {route};
    const auto arrives = [&](LinkId id) -> bool {
        return network.links()[id].to == terminals.back() ||
               (!network.directed() && network.links()[id].from == terminals.back());
    };
    auto end = std::ranges::find_if(route, arrives);
    if (end != route.end()) ++end;
    return {{route.begin(), end}, {end, route.end()}};
}

Route join_paths(const Network& network, Route one, Route other) {
    const auto rank = [&](const Route& path) -> std::tuple<Delay, std::size_t, LinkId> {
        return {delay_along(network, path), path.size(), path.front()};
    };
    if (rank(other) < rank(one)) std::swap(one, other);
    one.insert(one.end(), other.begin(), other.end());
    return one;
}

Delay delay_along(const Network& network, std::span<const LinkId> path) {
    Delay delay;
    for (const LinkId link : path) delay = delay + network.delay(link);
    return delay;
}

Delay delay_of(const Network& network, std::span<const LinkId> route, NodeId source) {
    const ReachedNodes reached = walk_tree(network, route, source).value();
    return std::ranges::max_element(reached, {}, &ReachedNodes::value_type::second)->second;
}

bool crosses(const Network& network, std::span<const LinkId> path, LinkId link) {
    return std::ranges::any_of(
        path, [&](LinkId own) -> bool { return own == link || own == network.opposite(link); });
}

std::string_view fault_of(const Network& network, const Route& route, const Request& request) {
    if (!request.service.is_protected) return fault_of_one(network, route, request);
    const RouteParts parts = split_route(network, route, request.terminals);
    if (const std::string_view fault = fault_of_one(network, parts.working, request);
        !fault.empty())
        return fault;
    if (parts.backup.empty()) return "it has no backup";
    for (const LinkId link : parts.backup) {
        if (crosses(network, parts.working, link)) return "its backup shares a link with it";
    }
    return fault_of_one(network, parts.backup, request);
}

} // namespace bidwidth
