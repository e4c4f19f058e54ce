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

std::string_view LossReasons::of(const Request& request) {
    if (request.demand > auction_->max_demand) return "above max_demand";
    const Bandwidth width = before_.of(request);
    if (width.is_zero() && empty_.of(request).is_zero()) return "no route";
    if (rules_->applies_reserve && !meets_reserve(*auction_, request)) return "below reserve";
    if (width < request.demand) return "no capacity";
    const bool is_narrow = rules_->leaves_out_narrow == Span::one_below
                               ? width <= auction_->max_demand
                               : width < auction_->max_demand;
    if (rules_->leaves_out_narrow && is_narrow) return "narrow links";
    return after_.of(request) < request.demand ? "sold out" : "not chosen";
}

} // namespace bidwidth
