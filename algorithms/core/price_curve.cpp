#include "algorithms/core/price_curve.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bidwidth {
namespace {

Extended precise_ratio(Bandwidth part, Bandwidth whole) {
    return Extended{part.bps()} / Extended{whole.bps()};
}

Bandwidth span_of(Bandwidth available, Bandwidth max_demand, Span span) {
    return available + Bandwidth::from_bps(static_cast<std::int64_t>(span) * max_demand.bps());
}

bool is_wide(Bandwidth available, Bandwidth max_demand, Span span) {
    return span == Span::one_below ? available > max_demand : available >= max_demand;
}

std::optional<double> if_finite(double ratio) {
    return std::isfinite(ratio) ? std::optional{ratio} : std::nullopt;
}

} // namespace

AuctionSize size_of(const LinkBandwidths& available, Bandwidth max_demand, Span span,
                    const GoodCopies& copies) {
    AuctionSize size;
    for (const LinkId link : available.ids()) {
        const Bandwidth room = available[link];
        const std::size_t count = copies.empty() ? 1 : copies[link];
        if (is_wide(room, max_demand, span)) {
            size.narrowest_wide = size.wide_links == 0 ? room : std::min(size.narrowest_wide, room);
            size.wide_links += count;
        } else if (!room.is_zero()) {
            size.narrow_links += count;
        }
    }
    return size;
}

std::optional<double> base_ratio(const LinkBandwidths& available, Bandwidth max_demand, Span span,
                                 const GoodCopies& copies) {
    const AuctionSize size = size_of(available, max_demand, span, copies);
    if (size.wide_links == 0 || size.narrow_links > 0) return std::nullopt;
    const double power = max_demand / span_of(size.narrowest_wide, max_demand, span);
    return if_finite(std::numbers::e * std::pow(static_cast<double>(size.wide_links), power));
}

std::optional<double> ratio_with_margin(const LinkBandwidths& available, Bandwidth max_demand,
                                        const GoodCopies& copies) {
    const std::optional<double> base = base_ratio(available, max_demand, Span::one_below, copies);
    if (!base) return std::nullopt;
    const Bandwidth narrowest = size_of(available, max_demand).narrowest_wide;
    return if_finite(*base * (narrowest / (narrowest - max_demand)));
}

PriceCurve::PriceCurve(const LinkBandwidths& available, Bandwidth max_demand, Span span,
                       StopRule stop, double steepness, GoodCopies copies)
    : stop_{stop}, max_demand_{max_demand}, copies_{std::move(copies)} {
    // Without a wide link the paper has no B. Take its limit 1, and count the narrow links in m.
    const AuctionSize size = size_of(available, max_demand, span, copies_);
    const std::size_t links = size.wide_links > 0 ? size.wide_links : size.narrow_links;
    const Bandwidth narrowest = std::max(size.narrowest_wide, max_demand);
    one_over_b_ = max_demand / narrowest;
    exponent_ = (precise_ratio(span_of(narrowest, max_demand, span), max_demand) +
                 Extended::log(std::max<std::size_t>(links, 1))) *
                steepness;

    for (const Bandwidth room : available) {
        const bool wide = is_wide(room, max_demand, span);
        const LinkId link = spans_.add(wide ? span_of(room, max_demand, span) : room);
        const Bandwidth unchecked = wide ? spans_[link] + max_demand : Bandwidth{};
        room_.add(stop == StopRule::fill ? room : unchecked);
        opening_prices_.add(room.is_zero() ? unavailable<double> : narrowest / room);
        if (!room_[link].is_zero())
            largest_log_growth_ = std::max(largest_log_growth_, log_growth(link, room_[link]));
    }
}

PriceCurve::PriceCurve(LinkBandwidths available, Bandwidth max_demand,
                       IdVector<LinkId, LinkShape> shapes)
    : stop_{StopRule::fill}, max_demand_{max_demand}, room_{std::move(available)},
      shapes_{std::move(shapes)} {
    for (const LinkShape& shape : shapes_) opening_prices_.add(shape.opening);
}

WideFloat PriceCurve::shaped_growth(LinkId link, Bandwidth load) const {
    const auto bps = static_cast<double>(load.bps());
    return WideFloat{std::exp(shapes_[link].slope * bps) *
                     std::sqrt(1 + (bps / shapes_[link].offset))};
}

Extended PriceCurve::log_growth(LinkId link, Bandwidth load) const {
    return exponent_ * precise_ratio(load, spans_[link]);
}

} // namespace bidwidth
