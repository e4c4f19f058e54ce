#include "algorithms/core/price_curve.hpp"

#include <numbers>

namespace bidwidth {
namespace {

Extended precise_ratio(Bandwidth part, Bandwidth whole) {
    return Extended{part.bps()} / Extended{whole.bps()};
}

Bandwidth span_of(Bandwidth available, Bandwidth max_demand, Span span) {
    return available + Bandwidth::from_bps(static_cast<std::int64_t>(span) * max_demand.bps());
}

Bandwidth least_wide_room(Bandwidth max_demand, Span span) {
    return max_demand + Bandwidth::from_bps(span == Span::one_below ? 1 : 0);
}

bool is_wide(Bandwidth available, Bandwidth max_demand, Span span) {
    return available >= least_wide_room(max_demand, span);
}

Bandwidth opening_room_of(Bandwidth available, Bandwidth max_demand, Span span, StopRule stop) {
    if (stop == StopRule::fill) return available;
    return is_wide(available, max_demand, span) ? span_of(available, max_demand, span) + max_demand
                                                : Bandwidth{};
}

std::optional<double> if_finite(double ratio) {
    return std::isfinite(ratio) ? std::optional{ratio} : std::nullopt;
}

} // namespace

AuctionSize size_of(const LinkBandwidths& available, Bandwidth max_demand, Span span,
                    const GoodCopies& copies) {
    // In arithmetic, since a branch on whether a link is wide would often be mispredicted.
    const Bandwidth least_wide = least_wide_room(max_demand, span);
    std::size_t wide = 0;
    std::size_t open = 0;
    std::uint64_t least_beyond = ~std::uint64_t{0}; // wraps around for a narrow link
    for (const LinkId link : available.ids()) {
        const Bandwidth room = available[link];
        const std::size_t count = copies.empty() ? 1 : copies[link];
        wide += count * std::size_t{room >= least_wide};
        open += count * std::size_t{!room.is_zero()};
        least_beyond =
            std::min(least_beyond, static_cast<std::uint64_t>((room - least_wide).bps()));
    }
    return {wide, open - wide,
            wide > 0 ? least_wide + Bandwidth::from_bps(static_cast<std::int64_t>(least_beyond))
                     : Bandwidth{}};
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

void list_opening_costs(const LinkBandwidths& available, Bandwidth max_demand, Span span,
                        StopRule stop, Bandwidth demand, LinkCosts<double>& costs) {
    const Bandwidth narrowest =
        std::max(size_of(available, max_demand, span).narrowest_wide, max_demand);
    costs.resize(available.size());
    for (const LinkId link : available.ids()) {
        const Bandwidth room = available[link];
        // A quotient by 0 is `unavailable`. This way the loop has no branch to mispredict.
        const bool fits = opening_room_of(room, max_demand, span, stop) >= demand;
        costs[link] = narrowest / Bandwidth::from_bps(room.bps() & -std::int64_t{fits});
    }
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

    room_.resize(available.size());
    spans_.resize(available.size());
    opening_prices_.resize(available.size());
    double most_spans = 0;
    for (const LinkId link : available.ids()) {
        const Bandwidth room = available[link];
        spans_[link] = is_wide(room, max_demand, span) ? span_of(room, max_demand, span) : room;
        room_[link] = opening_room_of(room, max_demand, span, stop);
        opening_prices_[link] = room.is_zero() ? unavailable<double> : narrowest / room;
        if (!room_[link].is_zero()) most_spans = std::max(most_spans, room_[link] / spans_[link]);
    }
    largest_log_growth_ = static_cast<double>(exponent_) * most_spans;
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
