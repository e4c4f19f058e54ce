#include "algorithms/graph/service/paths.hpp"

#include "algorithms/graph/priced_route.hpp"
#include "algorithms/graph/reachability.hpp"
#include "algorithms/graph/service/service_oracle.hpp"
#include "algorithms/graph/trees/steiner.hpp"

#include <tuple>

namespace bidwidth {
namespace {

struct ReachedNode {
    NodeId node;
    Delay delay;
    bool is_a_leaf = true;
};
/// Routes are short, so a list is quicker to search than a table of all nodes is to clear.
using ReachedNodes = std::vector<ReachedNode>;

/// Adds the link's far end, if it leads from a node that has been reached to one that has not.
bool walk_on(const Network& network, LinkId id, ReachedNodes& reached) {
    const Link& link = network.links()[id];
    const auto from = std::ranges::find(reached, link.from, &ReachedNode::node);
    const auto to = std::ranges::find(reached, link.to, &ReachedNode::node);
    const bool is_forward = from != reached.end();
    if (is_forward == (to != reached.end()) || (!is_forward && network.directed())) return false;
    ReachedNode& start = is_forward ? *from : *to;
    start.is_a_leaf = false;
    const ReachedNode end{is_forward ? link.to : link.from, start.delay + network.delay(id)};
    reached.push_back(end);
    return true;
}

std::optional<ReachedNodes> walk_tree(const Network& network, std::span<const LinkId> route,
                                      NodeId source) {
    ReachedNodes reached;
    reached.reserve(route.size() + 1);
    reached.push_back({source, {}});
    for (const LinkId link : route) {
        if (!walk_on(network, link, reached)) return std::nullopt;
    }
    return reached;
}

/// A fast check for the common case. It rejects some valid paths too, which then get the full one.
bool is_plainly_a_path(const Network& network, const Route& route, const Request& request) {
    if (request.terminals.size() != 2 || request.service.is_bounded()) return false;
    const auto mark_of = [](std::size_t node) -> std::uint64_t { return 1ULL << (node % 64); };
    std::size_t node = index_of(request.terminals.front());
    std::uint64_t marks = mark_of(node);
    bool leads_on = true;
    for (const LinkId id : route) {
        const std::size_t from = index_of(network.links()[id].from);
        const std::size_t to = index_of(network.links()[id].to);
        leads_on &= (network.directed() ? node ^ from : std::min(node ^ from, node ^ to)) == 0;
        node ^= from ^ to;
        leads_on &= (marks & mark_of(node)) == 0;
        marks |= mark_of(node);
    }
    return leads_on && node == index_of(request.terminals.back());
}

std::string_view fault_of_one(const Network& network, const Route& route, const Request& request) {
    if (is_plainly_a_path(network, route, request)) return "";
    const std::optional<ReachedNodes> reached =
        walk_tree(network, route, request.terminals.front());
    if (!reached) return "its links do not lead on from the source, or they form a loop";
    std::size_t terminals = 0;
    bool has_spare_links = false;
    for (const ReachedNode& one : *reached) {
        const bool is_a_terminal = std::ranges::count(request.terminals, one.node) > 0;
        terminals += is_a_terminal ? 1U : 0U;
        has_spare_links |= one.is_a_leaf && !is_a_terminal;
        if (is_a_terminal && one.delay > request.service.max_delay) return "it exceeds max_delay";
    }
    if (terminals < request.terminals.size()) return "it does not join the terminals";
    return has_spare_links ? "some of its links lead to no terminal" : "";
}

} // namespace

Need need_of(const Network& network, const Request& request) {
    Need need{request.terminals, request.service};
    if (!network.directed()) std::ranges::sort(need.terminals);
    return need;
}

Route from_own_source(const Network& network, Route route, const Request& request) {
    const std::vector<NodeId>& terminals = request.terminals;
    if (terminals.size() > 2) return tree_within(network, std::move(route), terminals);
    if (ends_in_search_order(network, request).first == terminals.front()) return route;
    std::ranges::reverse(route);
    if (!request.service.is_protected) return route;
    RouteParts parts = split_route(network, route, terminals);
    return join_paths(network, std::move(parts.working), std::move(parts.backup));
}

std::optional<Route> fewest_hops(const Network& network, const LinkBandwidths& room,
                                 const Request& request, Bandwidth demand) {
    if (request.service.is_plain()) return fewest_hops(network, room, request.terminals, demand);
    const LinkCosts<double> hops = where_it_fits(LinkCosts<double>(room.size(), 1), room, demand);
    ServiceOracle<double> oracle{network};
    if (oracle.find(hops, request.terminals, request.service).cost == unavailable<double>)
        return std::nullopt;
    return oracle.route();
}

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

Route from_the_source_on(const Network& network, Route links, NodeId source) {
    ReachedNodes reached{{source, {}}};
    for (auto next = links.begin(); next != links.end(); ++next) {
        const auto onward = std::find_if(next, links.end(), [&](LinkId link) -> bool {
            return walk_on(network, link, reached);
        });
        if (onward == links.end()) break;
        std::iter_swap(next, onward);
    }
    return links;
}

Delay delay_along(const Network& network, std::span<const LinkId> path) {
    Delay delay;
    for (const LinkId link : path) delay = delay + network.delay(link);
    return delay;
}

Delay delay_of(const Network& network, std::span<const LinkId> route, NodeId source) {
    const ReachedNodes reached = walk_tree(network, route, source).value();
    return std::ranges::max(reached, {}, &ReachedNode::delay).delay;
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
        if (crosses(network, parts.working, link))
            return "its backup shares a link with its working path";
    }
    return fault_of_one(network, parts.backup, request);
}

} // namespace bidwidth
