#include "sim/accounts/loss_reasons.hpp"

#include "algorithms/calendar/calendar_mechanisms.hpp"

namespace bidwidth {
namespace {

LinkBandwidths working_capacities(const Network& network, const LinkHealth& health) {
    LinkBandwidths capacities = network.capacities();
    health.close_links_that_are_down(capacities);
    return capacities;
}

} // namespace

LinkBandwidths room_left_by(const Sale& sale, const Round& round) {
    LinkBandwidths left = round.goods != nullptr ? round.goods->room() : round.auction.available;
    for (const Award& award : sale.allocation) {
        const Route taken = round.goods != nullptr
                                ? round.goods->goods_of(sale.schedules[award.bidder])
                                : award.route;
        for (const LinkId part : taken) left[part] -= round.auction.requests[award.bidder].demand;
    }
    return left;
}

LossReasons::LossReasons(const Round& round, const NetworkRules& rules, const LinkHealth& health,
                         const Sale& sale)
    : auction_{&round.auction}, goods_{round.goods}, rules_{&rules}, own_reasons_{sale.own_reasons},
      left_{room_left_by(sale, round)},
      // Later rounds are sold whatever is down now.
      empty_{*auction_->network, goods_ != nullptr
                                     ? auction_->network->capacities()
                                     : working_capacities(*auction_->network, health)},
      before_{*auction_->network, auction_->available},
      after_{*auction_->network, goods_ != nullptr ? LinkBandwidths{} : left_} {}

bool LossReasons::has_room(Stage stage, BidderId bidder, Bandwidth demand) {
    const bool is_after = stage == Stage::after_the_sale;
    if (goods_ == nullptr)
        return (is_after ? after_ : before_).admit(auction_->requests[bidder], demand);
    return earliest_plan(*auction_, *goods_, is_after ? left_ : goods_->room(), bidder, demand)
        .has_value();
}

Reason LossReasons::of(BidderId bidder) {
    using enum Stage;
    const Request& request = auction_->requests[bidder];
    if (request.demand > auction_->max_demand) return Reason::above_max_demand;
    if (goods_ != nullptr && !goods_->window_of(bidder).is_open()) return Reason::too_late;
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
