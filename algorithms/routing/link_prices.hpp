#pragma once

#include "algorithms/routing/path_search.hpp"
#include "algorithms/routing/price_curve.hpp"

namespace bidwidth {

/// The demands d with above < d <= up_to.
struct DemandRange {
    Bandwidth above;
    Bandwidth up_to;

    bool contains(Bandwidth demand) const { return above < demand && demand <= up_to; }
};

/// The loads and prices of one run of Greedy-1. `Price` is double or WideFloat.
template <class Price>
class LinkPrices {
public:
    /// The curve must outlive the prices.
    explicit LinkPrices(const PriceCurve& curve);

    /// Line 7 of Figure 4. Every link of the route has room for the demand.
    void add_load(const Route& route, Bandwidth demand);
    /// Line 8 of Figure 4. Never true under fill.
    bool exhausted() const { return exhausted_; }

    /// Sets `costs` to what a request for `demand` sees: links without room are unavailable.
    /// Returns all the demands that see the same links.
    DemandRange offer(Bandwidth demand, LinkCosts<Price>& costs) const;

private:
    const PriceCurve* curve_;
    LinkBandwidths room_;
    IdVector<LinkId, Price> growth_;
    LinkCosts<Price> prices_;
    std::vector<LinkId> tight_links_; ///< those that some demands no longer fit on
    Price total_growth_{};
    Price growth_limit_;
    bool exhausted_ = false;
};

} // namespace bidwidth
