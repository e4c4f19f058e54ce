#include "sim/accounts/loss_reasons.hpp"

#include "algorithms/calendar/plans.hpp"
#include "algorithms/graph/reachability.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "algorithms/graph/service/service_oracle.hpp"

namespace bidwidth {
namespace {

/// Adds the links by which paths to the terminal leave the nodes that the source can reach with
/// `demand`.
void add_cut_before(NodeId terminal, const Network& network,
                    const IdVector<NodeId, Bandwidth>& widths, Bandwidth demand,
                    std::vector<LinkId>& cut) {
    IdVector<NodeId, bool> is_beyond(network.node_count());
    is_beyond[terminal] = true;
    for (std::vector open{terminal}; !open.empty();) {
        const NodeId node = open.back();
        open.pop_back();
        for (const Arc arc : network.arcs_into(node)) {
            if (widths[arc.neighbour] >= demand) {
                cut.push_back(arc.link);
            } else if (!is_beyond[arc.neighbour]) {
                is_beyond[arc.neighbour] = true;
                open.push_back(arc.neighbour);
            }
        }
    }
}

/// The full links of the route that meets the service and has the fewest full links.
std::vector<LinkId> links_that_a_service_lacks(const Network& network, const LinkBandwidths& room,
                                               const Request& request, Bandwidth demand) {
    LinkCosts<double> costs;
    for (const Bandwidth left : room)
        costs.add(left >= demand ? 1 : static_cast<double>(room.size() + 1));
    ServiceOracle<double> oracle{network};
    if (oracle.find(costs, request.terminals, request.service).cost == unavailable<double>)
        return {};
    Route route = oracle.route();
    std::erase_if(route, [&](LinkId link) -> bool { return room[link] >= demand; });
    return route;
}

/// A calendar sells a link that is down, if the end of its outage is known.
LinkBandwidths capacities_for_sale(const Round& round, const LinkHealth& health) {
    LinkBandwidths capacities = round.auction.network->capacities();
    for (const LinkId link : capacities.ids()) {
        if (round.calendar != nullptr ? health.is_suspended(link) : !health.is_up(link))
            capacities[link] = {};
    }
    return capacities;
}

} // namespace

Bandwidth largest_demand_that_fits(const NetworkMarket& market) {
    const Network& network = market.topology.network;
    Widths widths{network, network.capacities()};
    Bandwidth fitting;
    Bandwidth largest = Bandwidth::from_bps(1);
    for (const Bidder& bidder : std::get<PackedBidders>(market.bidders)) {
        const Request& request = bidder.request;
        largest = std::max(largest, request.demand);
        if (request.demand > fitting && widths.of(request.terminals) >= request.demand)
            fitting = request.demand;
    }
    return fitting.is_zero() ? largest : fitting;
}

Bandwidth Widths::of(std::span<const NodeId> terminals) {
    constexpr std::size_t most_widths_kept = 4'000'000;
    if (by_source_.size() * network_->node_count() > most_widths_kept) by_source_.clear();
    const NodeId source = terminals.front();
    IdVector<NodeId, Bandwidth>& widths = by_source_[source];
    if (widths.empty()) widths = widest_paths(*network_, room_, source);

    Bandwidth width = Bandwidth::max();
    for (const NodeId terminal : terminals) width = std::min(width, widths[terminal]);
    return width;
}

bool Widths::admit(const Request& request, Bandwidth demand) {
    // The widths from a source cost as much as many searches, and only pay in a large auction.
    constexpr std::size_t most_searches = 16;
    if (request.service.is_plain() && ++searches_ <= most_searches)
        return fewest_hops(*network_, room_, request, demand).has_value();
    return of(request.terminals) >= demand &&
           (request.service.is_plain() || fewest_hops(*network_, room_, request, demand));
}

std::vector<LinkId> links_without_room(const Network& network, const LinkBandwidths& room,
                                       const Request& request, Bandwidth demand) {
    if (!request.service.is_plain())
        return links_that_a_service_lacks(network, room, request, demand);
    if (!fewest_hops(network, room, request, Bandwidth{})) return {};
    const IdVector<NodeId, Bandwidth> widths =
        widest_paths(network, room, request.terminals.front());
    std::vector<LinkId> cut;
    for (const NodeId terminal : request.terminals) {
        if (widths[terminal] < demand) add_cut_before(terminal, network, widths, demand, cut);
    }
    std::ranges::sort(cut);
    cut.erase(std::ranges::unique(cut).begin(), cut.end());
    return cut;
}

LinkBandwidths room_left_by(const Sale& sale, const Round& round) {
    LinkBandwidths left = round.auction.available;
    for (const Award& award : sale.allocation) {
        for (const LinkId link : award.route)
            left[link] -= round.auction.requests[award.bidder].demand;
    }
    return left;
}

Calendar calendar_left_by(const Sale& sale, const Round& round) {
    Calendar left = round.calendar->draft();
    for (const Award& award : sale.allocation) {
        for (const Stretch& stretch : award.schedule)
            left.hold(stretch, round.auction.requests[award.bidder].demand);
    }
    return left;
}

LossReasons::LossReasons(const Round& round, const NetworkRules& rules, const LinkHealth& health,
                         const Sale& sale)
    : auction_{&round.auction}, calendar_{round.calendar}, windows_{round.windows}, rules_{&rules},
      own_reasons_{sale.own_reasons},
      empty_{*auction_->network, capacities_for_sale(round, health)},
      before_{*auction_->network, auction_->available},
      after_{*auction_->network, room_left_by(sale, round)} {
    if (calendar_ != nullptr) calendar_after_ = calendar_left_by(sale, round);
}

bool LossReasons::has_room(Stage stage, BidderId bidder, Bandwidth demand) {
    const bool is_after = stage == Stage::after_the_sale;
    const Request& request = auction_->requests[bidder];
    if (calendar_ == nullptr) return (is_after ? after_ : before_).admit(request, demand);
    return !earliest_plan(is_after ? calendar_after_.value() : *calendar_, (*windows_)[bidder],
                          by_fewest_hops(*auction_->network, request, demand))
                .empty();
}

Reason LossReasons::of(BidderId bidder) {
    using enum Stage;
    const Request& request = auction_->requests[bidder];
    if (request.demand > auction_->max_demand) return Reason::above_max_demand;
    if (calendar_ != nullptr && !(*windows_)[bidder].is_open()) return Reason::too_late;
    const Bandwidth one_bit = Bandwidth::from_bps(1);
    const bool had_room = has_room(before_the_sale, bidder, request.demand);
    if (!had_room && !empty_.admit(request, one_bit)) {
        if (empty_.of(request.terminals).is_zero()) return Reason::no_route;
        if (!request.service.is_protected) return Reason::no_route_within_max_delay;
        return request.service.is_bounded() ? Reason::no_disjoint_routes_within_max_delay
                                            : Reason::no_disjoint_routes;
    }
    if (rules_->applies_reserve && !meets_reserve(*auction_, request)) return Reason::below_reserve;
    if (!had_room) return Reason::no_capacity;
    if (!own_reasons_.empty() && own_reasons_[bidder] != Reason::none) return own_reasons_[bidder];
    const Bandwidth wide = auction_->max_demand +
                           (rules_->leaves_out_narrow == Span::one_below ? one_bit : Bandwidth{});
    if (rules_->leaves_out_narrow && !has_room(before_the_sale, bidder, wide))
        return Reason::narrow_links;
    return has_room(after_the_sale, bidder, request.demand) ? Reason::not_chosen : Reason::sold_out;
}

} // namespace bidwidth
