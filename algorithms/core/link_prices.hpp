#pragma once

#include "algorithms/core/price_curve.hpp"

#include <exception>

namespace bidwidth {

/// The demands d with above < d <= up_to.
struct DemandRange {
    Bandwidth above;
    Bandwidth up_to;

    bool contains(Bandwidth demand) const { return above < demand && demand <= up_to; }
};

/// Thrown when a price nears the largest double. The caller starts again in WideFloat.
struct PriceOverflow : std::exception {};

/// The loads and prices of one greedy run. `Price` is double or WideFloat.
template <class Price>
class LinkPrices {
public:
    /// The curve must outlive the prices.
    explicit LinkPrices(const PriceCurve& curve);

    /// Line 7 of Figure 4. The link has room for the demand.
    void add_load(LinkId link, Bandwidth demand);
    /// Line 8 of Figure 4. Never true under fill.
    bool exhausted() const { return exhausted_; }

    const LinkCosts<Price>& prices() const { return prices_; }
    const LinkBandwidths& room() const { return room_; }
    const PriceCurve& curve() const { return *curve_; }
    /// The sum over the links of capacity x price, which line 8 compares with its limit.
    WideFloat sum_for_the_stop_test() const {
        return WideFloat{total_growth_} / WideFloat{curve_->unit()};
    }
    /// What a request for `demand` sees: links without room are unavailable.
    Price cost_for(Bandwidth demand, LinkId link) const {
        return room_[link] < demand ? unavailable<Price> : prices_[link];
    }
    LinkCosts<Price> costs_for(Bandwidth demand) const;
    /// The demands that fit on exactly the same links as this one.
    DemandRange demands_like(Bandwidth demand) const;

private:
    const PriceCurve* curve_;
    LinkBandwidths room_;
    IdVector<LinkId, Price> growth_;
    LinkCosts<Price> prices_;
    /// The residual capacities below max_demand, sorted.
    std::vector<Bandwidth> tight_rooms_;
    Price total_growth_{};
    Price growth_limit_;
    bool exhausted_ = false;
};

} // namespace bidwidth
