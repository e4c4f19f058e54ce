#pragma once

#include "algorithms/core/search_rules.hpp"
#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/graph/service/service_oracle.hpp"
#include "algorithms/routing/auction.hpp"

#include <algorithm>

namespace bidwidth {

/// A* for millions of short searches. Its heuristic is the distance at fixed prices. It prunes any
/// branch that cannot end within a budget, so most failures cost a few nodes. A group is joined one
/// terminal at a time, each by a cheapest path from the tree so far. A delay bound or protection
/// takes the exact oracle.
class RouteFinder {
public:
    /// The network and the prices must outlive it.
    RouteFinder(const Network& network, const LinkCosts<double>& prices, Deadline deadline);

    /// `cost(link)` is at least the link's price, or `unavailable`. Returns whether it found a
    /// route that costs less than the budget. Once it is out of time, it finds none.
    template <class Cost>
    bool find(const Request& request, double budget, const Cost& cost) {
        if (!request.service.is_plain()) {
            for (const LinkId link : costs_.ids()) costs_[link] = cost(link);
            return ask_oracle(request, budget);
        }
        const std::span<const NodeId> terminals = request.terminals;
        route_.clear();
        tree_.assign(1, terminals.front());
        cost_ = 0;
        return std::ranges::all_of(terminals.subspan(1), [&](NodeId terminal) -> bool {
            return join(terminal, budget - cost_, cost);
        });
    }
    // The route that the last search found, if it succeeded.
    const Route& route() const { return route_; }
    double cost() const { return cost_; }

    /// In nodes queued and visited.
    double work() const { return static_cast<double>(work_); }
    bool out_of_time() const { return out_of_time_; }

private:
    struct Label {
        std::uint64_t search = 0; ///< the rest is stale unless this is the current one
        double distance = 0;
        Arc entered_by{}; ///< a node of the tree is its own neighbour
    };
    struct Open {
        double estimate;
        NodeId node;

        /// A total order, so that every library's heap breaks ties alike.
        bool operator>(const Open& other) const {
            return estimate > other.estimate || (estimate == other.estimate && node > other.node);
        }
    };

    template <class Cost>
    bool join(NodeId target, double budget, const Cost& cost) {
        if (work_ >= next_clock_) read_clock();
        if (out_of_time_) return false;
        const NodeCosts<double>& ahead = lower_bounds_to(target);
        const std::uint64_t search = ++search_;
        open_.clear();
        const auto reach = [&](NodeId node, double distance, Arc entered_by) -> void {
            labels_[node] = {search, distance, entered_by};
            open_.push_back({distance + ahead[node], node});
            std::ranges::push_heap(open_, std::greater{});
            ++work_;
        };
        for (const NodeId node : tree_) reach(node, 0, {node, LinkId{}});
        while (!open_.empty()) {
            std::ranges::pop_heap(open_, std::greater{});
            const auto [estimate, node] = open_.back();
            open_.pop_back();
            ++work_;
            if (node == target) {
                add_path_to(target);
                return true;
            }
            const double so_far = labels_[node].distance;
            if (estimate > so_far + ahead[node]) continue;
            for (const auto [next, link] : network_->arcs_from(node)) {
                const double distance = so_far + cost(link);
                if (distance + ahead[next] >= budget) continue;
                if (labels_[next].search != search || distance < labels_[next].distance)
                    reach(next, distance, {node, link});
            }
        }
        return false;
    }

    const NodeCosts<double>& lower_bounds_to(NodeId target) {
        return distances_to_[target].empty() ? measure_to(target) : distances_to_[target];
    }
    const NodeCosts<double>& measure_to(NodeId target);
    bool ask_oracle(const Request& request, double budget);
    void add_path_to(NodeId target);
    void read_clock();

    /// In nodes visited: under a millisecond.
    static constexpr std::size_t work_between_clocks = 4096;

    const Network* network_;
    Dijkstra<double> backwards_;
    ServiceOracle<double> oracle_{*network_};
    LinkCosts<double> costs_ = LinkCosts<double>(network_->links().size()); ///< for the oracle
    IdVector<NodeId, NodeCosts<double>> distances_to_;
    std::size_t distances_kept_ = 0;
    NodeCosts<double> zeros_; ///< the heuristic once distances_to_ has reached its memory limit
    IdVector<NodeId, Label> labels_;
    std::uint64_t search_ = 0;
    std::vector<Open> open_;
    std::vector<NodeId> tree_;
    Route route_;
    double cost_ = 0;
    Deadline deadline_;
    std::size_t work_ = 0;
    std::size_t next_clock_ = 0;
    bool out_of_time_ = false;
};

} // namespace bidwidth
