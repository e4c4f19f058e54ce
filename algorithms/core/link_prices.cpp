#include "algorithms/core/link_prices.hpp"

namespace bidwidth {

template <class Price>
LinkPrices<Price>::LinkPrices(const PriceCurve& curve)
    : curve_{&curve}, room_{curve.opening_room()}, growth_(room_.size(), Price{curve.unit()}),
      prices_(room_.size(), unavailable<Price>),
      growth_limit_{static_cast<Price>(curve.growth_limit() * WideFloat{curve.unit()})} {
    for (const LinkId link : room_.ids()) {
        if (room_[link].is_zero()) continue;
        prices_[link] = growth_[link] * Price{curve.opening_price(link)};
        if (room_[link] < curve.max_demand()) tight_rooms_.push_back(room_[link]);
        total_growth_ = total_growth_ + curve.for_all_copies(link, growth_[link]);
    }
    std::ranges::sort(tight_rooms_);
}

template <class Price>
void LinkPrices<Price>::add_load(LinkId link, Bandwidth demand) {
    const Bandwidth max_demand = curve_->max_demand();
    Bandwidth& room = room_[link];
    if (room < max_demand) tight_rooms_.erase(std::ranges::lower_bound(tight_rooms_, room));
    room -= demand;
    if (room < max_demand) tight_rooms_.insert(std::ranges::lower_bound(tight_rooms_, room), room);

    // The lazy search needs prices that never fall, which exp() does not promise to the bit.
    const Price before = growth_[link];
    const WideFloat growth = curve_->growth(link, curve_->opening_room()[link] - room);
    growth_[link] = std::max(before, static_cast<Price>(growth * WideFloat{curve_->unit()}));
    if constexpr (std::is_same_v<Price, double>) {
        // The rest of the range is kept for sums along paths, and for values divided by them.
        if (growth_[link] > 1e247) throw PriceOverflow{};
    }
    prices_[link] = growth_[link] * Price{curve_->opening_price(link)};
    total_growth_ = total_growth_ + curve_->for_all_copies(link, growth_[link] - before);

    // A nearly full link reaches the limit by itself, but perhaps with equality. Its exact load
    // decides, so that feasibility never depends on rounding.
    if (curve_->stop_rule() == StopRule::paper &&
        (room <= max_demand || total_growth_ >= growth_limit_))
        exhausted_ = true;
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
