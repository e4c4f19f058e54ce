#include "sim/engine/network/loss_reasons.hpp"

namespace bidwidth {
namespace {

LinkBandwidths working_capacities(const Network& network, const LinkHealth& health) {
    LinkBandwidths capacities = network.capacities();
    for (const LinkId link : capacities.ids()) {
        if (!health.is_up(link)) capacities[link] = {};
    }
    return capacities;
}

} // namespace

LossReasons::LossReasons(const Auction& auction, const NetworkRules& rules,
                         const LinkHealth& health, LinkBandwidths left)
    : auction_{&auction}, rules_{&rules},
      empty_{*auction.network, working_capacities(*auction.network, health)},
      before_{*auction.network, auction.available}, after_{*auction.network, std::move(left)} {}

Reason LossReasons::of(const Request& request) {
    if (request.demand > auction_->max_demand) return Reason::above_max_demand;
    const Bandwidth one_bit = Bandwidth::from_bps(1);
    const bool had_room = before_.admit(request, request.demand);
    if (!had_room && !empty_.admit(request, one_bit)) {
        if (empty_.of(request.terminals).is_zero()) return Reason::no_route;
        if (!request.service.is_protected) return Reason::no_route_within_max_delay;
        return request.service.is_bounded() ? Reason::no_disjoint_routes_within_max_delay
                                            : Reason::no_disjoint_routes;
    }
    if (rules_->applies_reserve && !meets_reserve(*auction_, request)) return Reason::below_reserve;
    if (!had_room) return Reason::no_capacity;
    const Bandwidth wide = auction_->max_demand +
                           (rules_->leaves_out_narrow == Span::one_below ? one_bit : Bandwidth{});
    if (rules_->leaves_out_narrow && !before_.admit(request, wide)) return Reason::narrow_links;
    return after_.admit(request, request.demand) ? Reason::not_chosen : Reason::sold_out;
}

} // namespace bidwidth
