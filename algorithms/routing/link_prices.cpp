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
        if (room_[link] < curve.max_demand()) tight_rooms_.push_back(room_[link]);
        total_growth_ = total_growth_ + Price{1};
    }
    std::ranges::sort(tight_rooms_);
}

template <class Price>
void LinkPrices<Price>::add_load(const Route& route, Bandwidth demand) {
    const Bandwidth max_demand = curve_->max_demand();
    bool nearly_full = false;
    for (const LinkId link : route) {
        if (room_[link] < max_demand)
            tight_rooms_.erase(std::ranges::lower_bound(tight_rooms_, room_[link]));
        room_[link] -= demand;
        if (room_[link] < max_demand) {
            tight_rooms_.insert(std::ranges::lower_bound(tight_rooms_, room_[link]), room_[link]);
        }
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
LinkCosts<Price> LinkPrices<Price>::costs_for(Bandwidth demand) const {
    LinkCosts<Price> costs(prices_.size());
    for (const LinkId link : costs.ids()) costs[link] = cost_for(demand, link);
    return costs;
}

template <class Price>
DemandRange LinkPrices<Price>::demands_like(Bandwidth demand) const {
    const auto fitting = std::ranges::lower_bound(tight_rooms_, demand);
    return {fitting == tight_rooms_.begin() ? Bandwidth{} : *(fitting - 1),
            fitting == tight_rooms_.end() ? curve_->max_demand() : *fitting};
}

template class LinkPrices<double>;
template class LinkPrices<WideFloat>;

} // namespace bidwidth
