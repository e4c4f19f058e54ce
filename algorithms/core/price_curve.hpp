#pragma once

#include "algorithms/core/allocation.hpp"
#include "algorithms/core/stop_rule.hpp"
#include "algorithms/core/wide_float.hpp"

namespace bidwidth {

/// Not negative; `unavailable` for a link that may not be used.
template <class Price>
using LinkCosts = IdVector<LinkId, Price>;

/// For each link or good, the number of equal ones that it stands for, which are always sold
/// together. Empty for one of each.
using GoodCopies = IdVector<LinkId, std::size_t>;

/// The load at which a link of capacity b alone triggers the stop test, in units of max_demand. The
/// paper's algorithms differ in little else.
enum class Span : std::int8_t {
    one_below = -1, ///< b - 1: Greedy-1, and Greedy-3 with multisets
    capacity = 0,   ///< b: Greedy-3, and Greedy-2 with multisets
    one_beyond = 1, ///< b + 1: Greedy-2
};

/// The terms in which the theorems are stated. A link is wide if b >= 1 and its span is positive.
struct AuctionSize {
    std::size_t wide_links = 0;   ///< m
    std::size_t narrow_links = 0; ///< those with some room, but not wide
    Bandwidth narrowest_wide;     ///< B x max_demand; zero without a wide link
};

AuctionSize size_of(const LinkBandwidths& available, Bandwidth max_demand,
                    Span span = Span::one_below, const GoodCopies& copies = {});

/// e m^(1 / span of B), which every theorem multiplies by a factor of its own. Empty if a link is
/// narrow, if none is wide, or if the result overflows.
std::optional<double> base_ratio(const LinkBandwidths& available, Bandwidth max_demand, Span span,
                                 const GoodCopies& copies = {});
/// base_ratio times B / (B - 1), for Theorems 4 and 9.
std::optional<double> ratio_with_margin(const LinkBandwidths& available, Bandwidth max_demand,
                                        const GoodCopies& copies = {});

/// A PriceCurve's opening prices, not scaled by its unit(), without building the curve. Links
/// without room for `demand` are unavailable.
void list_opening_costs(const LinkBandwidths& available, Bandwidth max_demand, Span span,
                        StopRule stop, Bandwidth demand, LinkCosts<double>& costs);

/// A price that is opening x exp(slope x load) x sqrt(1 + load / offset), with loads in b/s.
struct LinkShape {
    double opening = 0; ///< from 1e-18 to 1e18
    double slope = 0;   ///< at most 100 over the link's room
    double offset = 0;  ///< at least 1
};

/// A link's price as a function of its load. It is made from public data alone.
class PriceCurve {
public:
    /// `steepness` multiplies the paper's exponent L.
    PriceCurve(const LinkBandwidths& available, Bandwidth max_demand, Span span, StopRule stop,
               double steepness = 1, GoodCopies copies = {});
    /// A curve with the caller's own shape for each link. Its stop rule is fill.
    PriceCurve(LinkBandwidths available, Bandwidth max_demand, IdVector<LinkId, LinkShape> shapes);

    StopRule stop_rule() const { return stop_; }
    Bandwidth max_demand() const { return max_demand_; }
    /// Under fill, the available capacity. Otherwise the span plus max_demand, since the paper's
    /// algorithms never check the residual capacity, and 0 for a link that is not wide.
    const LinkBandwidths& opening_room() const { return room_; }

    /// Multiplies `amount` by the good's number of copies.
    template <class Price>
    Price for_all_copies(LinkId link, Price amount) const {
        return copies_.empty() ? amount : amount * Price{static_cast<double>(copies_[link])};
    }

    /// b_e y_e in the paper. Computed from the load, because repeated products drift.
    WideFloat growth(LinkId link, Bandwidth load) const {
        return shapes_.empty() ? WideFloat::exp(log_growth(link, load)) : shaped_growth(link, load);
    }
    /// y_e at no load, times B: equal links then cost exactly 1, so their ties are exact.
    double opening_price(LinkId link) const { return opening_prices_[link]; }
    /// The factor from a price in LinkPrices to the paper's y. With LinkShapes it is 1 / unit().
    WideFloat scale_of_the_paper() const { return WideFloat{one_over_b_} / WideFloat{unit()}; }
    /// e^L, which ends the auction when the sum of all growths reaches it.
    WideFloat growth_limit() const { return WideFloat::exp(exponent_); }
    /// Whether a double holds every price that this auction can reach, with room to spare.
    bool fits_a_double() const { return largest_log_growth_ <= 300; }
    /// What LinkPrices multiplies all prices by, so that steep ones use a double's negative
    /// exponents too. A power of two changes no rounding.
    double unit() const { return fits_a_double() ? 1 : 0x1p-768; }

private:
    Extended log_growth(LinkId link, Bandwidth load) const;
    WideFloat shaped_growth(LinkId link, Bandwidth load) const;

    StopRule stop_;
    Bandwidth max_demand_;
    LinkBandwidths room_;
    GoodCopies copies_;
    LinkBandwidths spans_;
    IdVector<LinkId, LinkShape> shapes_;
    LinkCosts<double> opening_prices_;
    double one_over_b_ = 1;
    Extended exponent_ = 0; ///< L = the span of B, + ln m
    double largest_log_growth_ = 0;
};

} // namespace bidwidth
