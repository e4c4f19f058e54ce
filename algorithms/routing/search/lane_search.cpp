#include "algorithms/routing/search/lane_search.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// Breadth first from `start`, whatever the links' direction, and then through the other pieces.
std::vector<NodeId> breadth_first(const Network& network, NodeId start) {
    std::vector<NodeId> order;
    order.reserve(network.node_count());
    IdVector<NodeId, bool> seen(network.node_count());
    const auto add = [&](NodeId node) -> void {
        if (!seen[node]) order.push_back(node);
        seen[node] = true;
    };
    add(start);
    for (std::size_t next = 0, other = 0; next < network.node_count(); ++next) {
        while (next == order.size()) add(static_cast<NodeId>(other++));
        for (const Arc arc : network.arcs_from(order[next])) add(arc.neighbour);
        for (const Arc arc : network.arcs_into(order[next])) add(arc.neighbour);
    }
    return order;
}

} // namespace

std::size_t widest_vector() {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f")) return 8;
    if (__builtin_cpu_supports("avx2")) return 4;
#endif
    return 2;
}

LaneSearch::LaneSearch(const Network& network, std::size_t width) : width_{width} {
    // A path needs one sweep for each time that it turns in this order. Few turn often in an order
    // that starts at the rim.
    std::vector<NodeId> order = breadth_first(network, breadth_first(network, NodeId{0}).back());
    for (int direction = 0; direction < 2; ++direction) {
        IdVector<NodeId, bool> visited(network.node_count());
        for (const NodeId node : order) {
            for (const Arc arc : network.arcs_into(node)) {
                if (visited[arc.neighbour]) arcs_.push_back(arc);
            }
            visits_.push_back({node, static_cast<std::uint32_t>(arcs_.size())});
            visited[node] = true;
        }
        std::ranges::reverse(order);
    }
}

template <class Price>
void LaneSearch::run(std::span<const Query> queries, const LinkCosts<Price>& prices,
                     const LinkBandwidths& room, std::span<Lanes<Price>> distances) const {
    std::array<NodeId, lane_count> sources{};
    std::array<Bandwidth, lane_count> demands{};
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const Query& query = queries[std::min(lane, queries.size() - 1)];
        sources[lane] = query.source;
        demands[lane] = query.demand;
    }
    const LaneJob<Price> job{visits_.data(), arcs_.data(),   distances.size(),
                             prices.data(),  room.data(),    std::ranges::max(demands),
                             demands.data(), sources.data(), distances.data()};
    switch (width_) {
    case 8: run_lane_kernel<Price, 8>(job); break;
    case 4: run_lane_kernel<Price, 4>(job); break;
    default: run_lane_kernel<Price, 2>(job);
    }
}

template void LaneSearch::run(std::span<const Query>, const LinkCosts<double>&,
                              const LinkBandwidths&, std::span<Lanes<double>>) const;
template void LaneSearch::run(std::span<const Query>, const LinkCosts<WideFloat>&,
                              const LinkBandwidths&, std::span<Lanes<WideFloat>>) const;

} // namespace bidwidth
