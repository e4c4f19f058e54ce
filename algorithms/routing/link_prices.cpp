#include "algorithms/routing/link_prices.hpp"

#include <algorithm>

namespace bidwidth {

template <class Price>
LinkPrices<Price>::LinkPrices(const PriceCurve& curve)
    : curve_{&curve}, room_{curve.offered()}, growth_(room_.size(), Price{1}),
      prices_(room_.size(), unavailable<Price>),
      growth_limit_{static_cast<Price>(curve.growth_limit())} {
    for (const LinkId link : room_.ids()) {
        if (room_[link].is_zero()) continue;
        prices_[link] = Price{curve.opening_price(link)};
        if (room_[link] < curve.max_demand()) tight_links_.push_back(link);
        total_growth_ = total_growth_ + Price{1};
    }
}

template <class Price>
void LinkPrices<Price>::add_load(const Route& route, Bandwidth demand) {
    const Bandwidth max_demand = curve_->max_demand();
    bool nearly_full = false;
    for (const LinkId link : route) {
        const bool was_tight = room_[link] < max_demand;
        room_[link] -= demand;
        if (!was_tight && room_[link] < max_demand) tight_links_.push_back(link);
        nearly_full = nearly_full || room_[link] <= max_demand;

        // The lazy search needs prices that never fall, which exp() does not promise to the bit.
        const Bandwidth load = curve_->offered()[link] - room_[link];
        const Price before = growth_[link];
        growth_[link] = std::max(before, static_cast<Price>(curve_->growth(link, load)));
        prices_[link] = growth_[link] * Price{curve_->opening_price(link)};
        total_growth_ = total_growth_ + (growth_[link] - before);
    }
    // A nearly full link reaches the limit by itself, but perhaps with equality. Its exact load
    // decides, so that feasibility never hangs on rounding.
    exhausted_ =
        curve_->stop_rule() == StopRule::paper && (nearly_full || total_growth_ >= growth_limit_);
}

template <class Price>
DemandRange LinkPrices<Price>::offer(Bandwidth demand, LinkCosts<Price>& costs) const {
    costs = prices_;
    DemandRange alike{{}, curve_->max_demand()};
    for (const LinkId link : tight_links_) {
        if (room_[link] < demand) {
            costs[link] = unavailable<Price>;
            alike.above = std::max(alike.above, room_[link]);
        } else {
            alike.up_to = std::min(alike.up_to, room_[link]);
        }
    }
    return alike;
}

template class LinkPrices<double>;
template class LinkPrices<WideFloat>;

} // namespace bidwidth
