#include "algorithms/graph/reachability.hpp"

#include <array>
#include <bit>

namespace bidwidth {
namespace {

/// The arc into `node` from the lowest neighbour that is one hop nearer to the source, by the first
/// link that has room.
template <class IsNearer>
Arc first_way_into(NodeId node, const Network& network, const LinkBandwidths& room,
                   Bandwidth demand, const IsNearer& is_nearer) {
    std::uint64_t least = ~std::uint64_t{0};
    for (const auto [neighbour, link] : network.arcs_into(node)) {
        least = std::min(least, (index_of(neighbour) << 32U) | index_of(link) |
                                    -std::uint64_t{!is_nearer(neighbour)} |
                                    -std::uint64_t{room[link] < demand});
    }
    return {static_cast<NodeId>(least >> 32U), static_cast<LinkId>(least)};
}

/// A breadth-first search on flat arrays, since a run may need one for each of millions of
/// arrivals. It goes only as far as it is asked to.
class HopSearch {
public:
    void start(const Network& network, const LinkBandwidths& room, NodeId source,
               Bandwidth demand) {
        network_ = &network;
        room_ = &room;
        demand_ = demand;
        hops_.assign(network.node_count(), unreached);
        queue_.resize(network.node_count() + 1); // reach() also writes one past the end
        hops_[source] = 0;
        queue_.front() = source;
        next_ = 0;
        end_ = 1;
    }

    /// Afterwards all nodes that are nearer than the target have been reached too.
    bool reach(NodeId target) {
        for (; hops_[target] == unreached && next_ < end_; ++next_) {
            const NodeId node = queue_[next_];
            const Hops farther = hops_[node] + 1;
            for (const Arc arc : network_->arcs_from(node)) {
                // Without a branch, which no processor could predict.
                const Hops before = hops_[arc.neighbour];
                const Hops after = std::min(before, farther | -Hops{!has_room(arc)});
                hops_[arc.neighbour] = after;
                queue_[end_] = arc.neighbour;
                end_ += after != before ? 1 : 0;
            }
        }
        return hops_[target] != unreached;
    }

    HopCount hops_to(NodeId node) const { return hops_[node]; }

    Arc way_into(NodeId node, HopCount hops) const {
        return first_way_into(node, *network_, *room_, demand_,
                              [&](NodeId neighbour) -> bool { return hops_[neighbour] < hops; });
    }

private:
    using Hops = std::uint32_t;
    static constexpr Hops unreached = ~Hops{0};

    bool has_room(Arc arc) const { return (*room_)[arc.link] >= demand_; }

    const Network* network_ = nullptr;
    const LinkBandwidths* room_ = nullptr;
    Bandwidth demand_;
    IdVector<NodeId, Hops> hops_;
    std::vector<NodeId> queue_;
    std::size_t next_ = 0;
    std::size_t end_ = 0;
};

/// The same search where a set of nodes fits one word, so that it takes a whole level at a time.
class SmallHopSearch {
public:
    static constexpr std::size_t most_nodes = 64;

    void start(const Network& network, const LinkBandwidths& room, NodeId source,
               Bandwidth demand) {
        network_ = &network;
        room_ = &room;
        demand_ = demand;
        std::fill_n(onward_.begin(), network.node_count(), 0);
        network.directed() ? join_nodes<false>() : join_nodes<true>();
        reached_ = levels_[0] = set_of(source);
        deepest_ = 0;
    }

    bool reach(NodeId target) {
        while ((reached_ & set_of(target)) == 0 && levels_[deepest_] != 0) {
            NodeSet next = 0;
            for (NodeSet left = levels_[deepest_]; left != 0; left &= left - 1)
                next |= onward_[lowest_of(left)];
            levels_[++deepest_] = next & ~reached_;
            reached_ |= next;
        }
        return (reached_ & set_of(target)) != 0;
    }

    HopCount hops_to(NodeId node) const {
        HopCount hops = deepest_;
        while ((levels_[hops] & set_of(node)) == 0) --hops;
        return hops;
    }

    Arc way_into(NodeId node, HopCount hops) const {
        return first_way_into(node, *network_, *room_, demand_, [&](NodeId neighbour) -> bool {
            return (levels_[hops - 1] & set_of(neighbour)) != 0;
        });
    }

private:
    using NodeSet = std::uint64_t;

    template <bool both_ways>
    void join_nodes() {
        const Bandwidth demand = demand_;
        const Bandwidth* room = room_->data();
        for (const Link& link : network_->links()) {
            const NodeSet is_open = *room++ >= demand ? 1 : 0;
            onward_[index_of(link.from)] |= is_open << index_of(link.to);
            if constexpr (both_ways) onward_[index_of(link.to)] |= is_open << index_of(link.from);
        }
    }

    static NodeSet set_of(NodeId node) { return NodeSet{1} << index_of(node); }
    static std::size_t lowest_of(NodeSet set) {
        return static_cast<std::size_t>(std::countr_zero(set));
    }

    const Network* network_ = nullptr;
    const LinkBandwidths* room_ = nullptr;
    Bandwidth demand_;
    std::array<NodeSet, most_nodes> onward_{};     ///< by node, over the links with room
    std::array<NodeSet, most_nodes + 1> levels_{}; ///< by hops
    NodeSet reached_ = 0;
    HopCount deepest_ = 0;
};

template <class Search>
std::optional<Route> fewest_hops_by(const Network& network, const LinkBandwidths& room,
                                    std::span<const NodeId> terminals, Bandwidth demand) {
    thread_local Search kept; // reused to avoid allocations
    Search& search = kept;
    search.start(network, room, terminals.front(), demand);
    IdVector<NodeId, bool> joined(terminals.size() > 2 ? network.node_count() : 0);
    Route route;
    for (NodeId node : terminals.subspan(1)) {
        if (!search.reach(node)) return std::nullopt;
        const auto branch = std::ssize(route);
        HopCount hops = search.hops_to(node);
        route.reserve(route.size() + hops);
        for (; hops > 0 && (joined.empty() || !joined[node]); --hops) {
            if (!joined.empty()) joined[node] = true;
            const Arc way = search.way_into(node, hops);
            route.push_back(way.link);
            node = way.neighbour;
        }
        std::reverse(route.begin() + branch, route.end());
    }
    return route;
}

} // namespace

std::optional<Route> fewest_hops(const Network& network, const LinkBandwidths& room,
                                 std::span<const NodeId> terminals, Bandwidth demand) {
    return network.node_count() <= SmallHopSearch::most_nodes
               ? fewest_hops_by<SmallHopSearch>(network, room, terminals, demand)
               : fewest_hops_by<HopSearch>(network, room, terminals, demand);
}

} // namespace bidwidth
