#include "algorithms/routing/routing_rules.hpp"

#include "algorithms/graph/priced_route.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "algorithms/graph/service/service_oracle.hpp"

#include <cmath>

namespace bidwidth {
namespace {

/// The best walk to a node with some number of hops.
struct Walk {
    NodeId end;
    LinkId last_link{};
    std::size_t before = 0; ///< the position of the walk that it extends
    LinkMetric metric = 0;
    double fill = 0; ///< of its fullest link
};

class RouteChoice {
public:
    RouteChoice(const Network& network, LinkBandwidths room, const Request& request,
                const RoutingRules& rules, double keep_free)
        : network_{&network}, request_{&request}, rules_{&rules}, room_{std::move(room)} {
        for (const LinkId link : room_.ids()) {
            if (room_[link] < request.demand + kept_free_on(link, network, rules, keep_free))
                room_[link] = {};
        }
        if (!rules.max_detour) return;
        if (request.service.is_plain()) {
            least_hops_ = hop_counts(network, request.terminals.front());
            return;
        }
        least_hops_.resize(network.node_count());
        least_hops_[request.terminals.back()] =
            fewest_hops(network, network.capacities(), request, {}).value_or(Route{}).size();
    }

    std::optional<Route> route() const {
        const Bandwidth width = rules_->takes_the_widest ? most_width() : request_->demand;
        std::optional<Route> shortest = fewest_hops_within_the_detour(width);
        if (!shortest || (rules_->metrics.empty() && rules_->ties == Ties::first)) return shortest;
        Route best = request_->service.is_plain() ? best_tree(width) : best_for_a_service(width);
        return is_within_the_detour(best) ? std::optional{std::move(best)} : std::move(shortest);
    }

private:
    Bandwidth capacity_of(LinkId link) const {
        return rules_->capacities.empty() ? network_->links()[link].capacity
                                          : rules_->capacities[link];
    }
    double fill_of(LinkId link) const { return 1 - (room_[link] / capacity_of(link)); }
    LinkMetric metric_of(LinkId link) const {
        return rules_->metrics.empty() ? 1 : rules_->metrics[link];
    }
    HopCount most_hops_to(NodeId node) const {
        const HopCount paths = request_->service.is_protected ? 2 : 1;
        return rules_->max_detour ? least_hops_[node].value_or(0) + (paths * *rules_->max_detour)
                                  : network_->node_count();
    }

    bool is_within_the_detour(const Route& route) const {
        if (!rules_->max_detour) return true;
        const std::vector<NodeId>& terminals = request_->terminals;
        if (terminals.size() == 2) return route.size() <= most_hops_to(terminals.back());
        IdVector<NodeId, std::optional<HopCount>> hops(network_->node_count());
        hops[terminals.front()] = 0;
        for (const LinkId id : route) {
            const Link& link = network_->links()[id];
            const bool is_forward = hops[link.from].has_value();
            hops[is_forward ? link.to : link.from] =
                hops[is_forward ? link.from : link.to].value_or(0) + 1;
        }
        return std::ranges::all_of(
            terminals, [&](NodeId node) -> bool { return hops[node] <= most_hops_to(node); });
    }

    std::optional<Route> fewest_hops_within_the_detour(Bandwidth width) const {
        std::optional<Route> route = fewest_hops(*network_, room_, *request_, width);
        if (route && !is_within_the_detour(*route)) route.reset();
        return route;
    }

    /// The largest bottleneck room of any allowed route, or the demand if there is no route.
    Bandwidth most_width() const {
        std::vector<Bandwidth> widths{room_.begin(), room_.end()};
        std::erase(widths, Bandwidth{});
        std::ranges::sort(widths);
        const auto too_wide = std::ranges::partition_point(widths, [&](Bandwidth width) -> bool {
            return fewest_hops_within_the_detour(width).has_value();
        });
        return too_wide == widths.begin() ? request_->demand : *std::prev(too_wide);
    }

    bool is_better(const Walk& walk, const Walk& other) const {
        if (walk.metric != other.metric) return walk.metric < other.metric;
        return (rules_->ties == Ties::least_fill && walk.fill < other.fill) ||
               (rules_->ties == Ties::most_fill && walk.fill > other.fill);
    }

    /// Bellman-Ford, hop by hop. A walk with more hops is kept only if its metric is less. Returns
    /// the position of each node's best walk.
    IdVector<NodeId, std::optional<std::size_t>> spread(std::vector<Walk>& walks, Bandwidth width,
                                                        HopCount most_hops) const {
        IdVector<NodeId, std::optional<std::size_t>> best(network_->node_count());
        best[walks.front().end] = 0;
        std::size_t next = 0;
        for (HopCount hops = 1; hops <= most_hops && next < walks.size(); ++hops) {
            for (const std::size_t shorter = walks.size(); next < shorter; ++next) {
                for (const Arc arc : network_->arcs_from(walks[next].end)) {
                    if (room_[arc.link] < width) continue;
                    const Walk walk{arc.neighbour, arc.link, next,
                                    walks[next].metric + metric_of(arc.link),
                                    std::max(walks[next].fill, fill_of(arc.link))};
                    keep_if_best(walk, shorter, walks, best[arc.neighbour]);
                }
            }
        }
        return best;
    }

    /// The first `shorter` walks have fewer hops than this one.
    void keep_if_best(const Walk& walk, std::size_t shorter, std::vector<Walk>& walks,
                      std::optional<std::size_t>& best) const {
        if (best && *best >= shorter) {
            if (is_better(walk, walks[*best])) walks[*best] = walk;
        } else if (!best || walk.metric < walks[*best].metric) {
            best = walks.size();
            walks.push_back(walk);
        }
    }

    /// Under a limit on their hops, the best paths to several receivers need not form a tree.
    Route best_tree(Bandwidth width) const {
        const std::vector<NodeId>& terminals = request_->terminals;
        std::vector<Walk> walks{{terminals.front()}};
        const IdVector<NodeId, std::optional<std::size_t>> best =
            spread(walks, width,
                   terminals.size() == 2 ? most_hops_to(terminals.back()) : network_->node_count());
        IdVector<NodeId, bool> is_joined(network_->node_count());
        is_joined[terminals.front()] = true;
        Route route;
        for (const NodeId terminal : terminals) {
            const auto branch = std::ssize(route);
            for (Walk walk = walks[best[terminal].value()]; !is_joined[walk.end];
                 walk = walks[walk.before]) {
                is_joined[walk.end] = true;
                route.push_back(walk.last_link);
            }
            std::reverse(route.begin() + branch, route.end());
        }
        return route;
    }

    Route best_for_a_service(Bandwidth width) const {
        // Small enough that hops only break ties in the metric, and fills only ties in the hops.
        const double minor = 1 / (4 * static_cast<double>(network_->node_count()));
        LinkCosts<double> costs;
        for (const LinkId link : room_.ids()) {
            double tie = rules_->ties == Ties::least_fill ? fill_of(link) : 0;
            if (rules_->ties == Ties::most_fill) tie = 1 - fill_of(link);
            costs.add(static_cast<double>(metric_of(link)) + (minor * (1 + (minor * tie))));
        }
        costs = where_it_fits(std::move(costs), room_, width);
        ServiceOracle<double> oracle{*network_};
        oracle.find(costs, request_->terminals, request_->service);
        return oracle.route();
    }

    const Network* network_;
    const Request* request_;
    const RoutingRules* rules_;
    LinkBandwidths room_; ///< 0 on the links that the request may not take
    IdVector<NodeId, std::optional<HopCount>> least_hops_;
};

} // namespace

Bandwidth kept_free_on(LinkId link, const Network& network, const RoutingRules& rules,
                       double keep_free) {
    const Bandwidth capacity =
        (rules.capacities.empty() ? network.capacities() : rules.capacities)[link];
    return Bandwidth::from_bps(std::llround(keep_free * static_cast<double>(capacity.bps())));
}

std::optional<Route> route_by_rules(const Network& network, const LinkBandwidths& room,
                                    const Request& request, const RoutingRules& rules,
                                    double keep_free) {
    if (!rules.takes_the_widest && rules.metrics.empty() && rules.ties == Ties::first &&
        !rules.max_detour && keep_free == 0)
        return fewest_hops(network, room, request, request.demand);
    return RouteChoice{network, room, request, rules, keep_free}.route();
}

} // namespace bidwidth
