#pragma once

#include "algorithms/core/wide_float.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

enum class StopRule : bool {
    paper, ///< line 8 of Figure 4
    fill,  ///< when no bidder fits any more
};

/// The terms in which Theorem 4 is stated. A link is wide if it has more than `max_demand` left.
struct AuctionSize {
    std::size_t wide_links = 0;   ///< m
    std::size_t narrow_links = 0; ///< those with some room, but not wide
    Bandwidth narrowest_wide;     ///< B x max_demand; zero without a wide link
};

AuctionSize size_of(const Auction& auction);

/// A link's price as a function of its load. It is made from public data alone.
class PriceCurve {
public:
    PriceCurve(const Auction& auction, StopRule stop);

    StopRule stop_rule() const { return stop_; }
    Bandwidth max_demand() const { return max_demand_; }
    /// What each link offers in this auction: nothing, if it is left out.
    const LinkBandwidths& offered() const { return offered_; }

    /// b_e y_e in Figure 4. Computed from the load, because repeated products drift.
    WideFloat growth(LinkId link, Bandwidth load) const;
    /// y_e at no load, times B: equal links then cost exactly 1, so their ties are exact.
    double opening_price(LinkId link) const { return unit_ / offered_[link]; }
    /// e^(B-1) m, which ends Figure 4 when the sum of all growths reaches it.
    WideFloat growth_limit() const { return WideFloat::exp(steepness_); }
    /// Whether a double holds every price that this auction can reach, with room to spare.
    bool fits_a_double() const;

private:
    long double log_growth(LinkId link, Bandwidth load) const;

    StopRule stop_;
    Bandwidth max_demand_;
    LinkBandwidths offered_;
    Bandwidth unit_;
    long double steepness_ = 0; ///< L = B - 1 + ln m
};

} // namespace bidwidth
