#include "algorithms/routing/price_curve.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

long double precise_ratio(Bandwidth part, Bandwidth whole) {
    return static_cast<long double>(part.bps()) / static_cast<long double>(whole.bps());
}

} // namespace

AuctionSize size_of(const Auction& auction) {
    AuctionSize size;
    for (const Bandwidth available : auction.available) {
        if (available > auction.max_demand) {
            const bool first = size.wide_links++ == 0;
            size.narrowest_wide = first ? available : std::min(size.narrowest_wide, available);
        } else if (!available.is_zero()) {
            ++size.narrow_links;
        }
    }
    return size;
}

PriceCurve::PriceCurve(const Auction& auction, StopRule stop)
    : stop_{stop}, max_demand_{auction.max_demand}, offered_{auction.available} {
    if (stop == StopRule::paper) {
        for (Bandwidth& offered : offered_) {
            if (offered <= max_demand_) offered = {};
        }
    }
    // Without a wide link the paper has no B. Take its limit 1, and count the narrow links in m.
    const AuctionSize size = size_of(auction);
    const std::size_t links = size.wide_links > 0 ? size.wide_links : size.narrow_links;
    unit_ = std::max(size.narrowest_wide, max_demand_);
    steepness_ = precise_ratio(unit_ - max_demand_, max_demand_) +
                 std::log(static_cast<long double>(std::max<std::size_t>(links, 1)));
}

long double PriceCurve::log_growth(LinkId link, Bandwidth load) const {
    const Bandwidth offered = offered_[link];
    const Bandwidth span = offered > max_demand_ ? offered - max_demand_ : offered;
    return steepness_ * precise_ratio(load, span);
}

WideFloat PriceCurve::growth(LinkId link, Bandwidth load) const {
    return WideFloat::exp(log_growth(link, load));
}

bool PriceCurve::fits_a_double() const {
    // A double ends at e^709. The rest is kept for capacities, demands and values.
    constexpr long double largest_power = 300;
    for (const LinkId link : offered_.ids()) {
        if (offered_[link].is_zero()) continue;
        if (log_growth(link, offered_[link]) > largest_power) return false;
    }
    return true;
}

} // namespace bidwidth
