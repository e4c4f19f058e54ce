#include "algorithms/graph/lane_search.hpp"

namespace bidwidth {
namespace {

/// Breadth first from `start`, whatever the links' direction, and then the other components.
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

/// Relaxes every arc that points forward in `order`, after all those that lead to it.
std::vector<SweepStep> sweep_along(const Network& network, const std::vector<NodeId>& order) {
    using Depth = std::size_t; // 0: not reached yet
    IdVector<NodeId, Depth> depth(network.node_count());
    std::vector<std::pair<Depth, SweepStep>> steps;
    std::vector<Arc> arcs;
    for (const NodeId node : order) {
        arcs.clear();
        std::ranges::copy_if(network.arcs_into(node), std::back_inserter(arcs),
                             [&](Arc arc) -> bool { return depth[arc.neighbour] > 0; });
        depth[node] = 1;
        for (std::size_t next = 0; next < arcs.size(); next += 2) {
            const SweepStep step{node, arcs[next], arcs[std::min(next + 1, arcs.size() - 1)]};
            depth[node] = 1 + std::max({depth[node], depth[step.first.neighbour],
                                        depth[step.second.neighbour]});
            steps.emplace_back(depth[node], step);
        }
    }
    // Steps of one depth do not wait for each other, so the processor overlaps them.
    std::ranges::sort(steps, {}, &std::pair<Depth, SweepStep>::first);
    std::vector<SweepStep> sweep;
    sweep.reserve(steps.size());
    for (const auto& [its_depth, step] : steps) sweep.push_back(step);
    return sweep;
}

} // namespace

std::size_t widest_vector() {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) return 4;
#endif
    return 2;
}

LaneSearch::LaneSearch(const Network& network, std::size_t width) : width_{width} {
    // A path needs one more sweep each time it changes direction in this order. An order that
    // starts at a peripheral node keeps that rare.
    std::vector<NodeId> order = breadth_first(network, breadth_first(network, NodeId{0}).back());
    steps_ = sweep_along(network, order);
    upward_steps_ = steps_.size();
    std::ranges::reverse(order);
    std::ranges::copy(sweep_along(network, order), std::back_inserter(steps_));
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
    const Bandwidth largest = std::ranges::max(demands);
    const bool all_fit =
        std::ranges::all_of(room, [&](Bandwidth left) -> bool { return left >= largest; });
    const LaneJob<Price> job{steps_.data(),
                             steps_.data() + upward_steps_,
                             steps_.data() + steps_.size(),
                             distances.size(),
                             prices.data(),
                             room.data(),
                             all_fit,
                             demands.data(),
                             sources.data(),
                             distances.data()};
    width_ == 4 ? run_lane_kernel<Price, 4>(job) : run_lane_kernel<Price, 2>(job);
}

void LaneSearch::run_one(NodeId source, const LinkCosts<double>& costs,
                         IdVector<NodeId, double>& distances) const {
    std::ranges::fill(distances, unavailable<double>);
    distances[source] = 0;
    const auto sweep = [&](std::span<const SweepStep> steps) -> bool {
        std::uint64_t changes = 0;
        for (const auto& [node, first, second] : steps) {
            const double before = distances[node];
            const double after =
                std::min(before, std::min(distances[first.neighbour] + costs[first.link],
                                          distances[second.neighbour] + costs[second.link]));
            changes |= std::bit_cast<std::uint64_t>(before) ^ std::bit_cast<std::uint64_t>(after);
            distances[node] = after;
        }
        return changes != 0;
    };
    const std::span<const SweepStep> upward = std::span{steps_}.first(upward_steps_);
    const std::span<const SweepStep> downward = std::span{steps_}.subspan(upward_steps_);
    sweep(upward);
    while (sweep(downward) && sweep(upward)) {
    }
}

template void LaneSearch::run(std::span<const Query>, const LinkCosts<double>&,
                              const LinkBandwidths&, std::span<Lanes<double>>) const;
template void LaneSearch::run(std::span<const Query>, const LinkCosts<WideFloat>&,
                              const LinkBandwidths&, std::span<Lanes<WideFloat>>) const;

} // namespace bidwidth
