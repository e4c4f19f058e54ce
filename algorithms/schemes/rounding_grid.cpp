#include "algorithms/schemes/rounding_grid.hpp"

#include "algorithms/core/extended.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace bidwidth {

RoundingGrid::RoundingGrid(Goal goal, std::size_t bidders, double epsilon)
    : goal_{goal}, numerator_{static_cast<Score>(bidders) * 1'000'000'000},
      denominator_{std::llround(epsilon * 1e9)} {
    constexpr double least_epsilon = 1e-9;
    if (std::isnan(epsilon) || epsilon < least_epsilon || epsilon >= 1) {
        throw std::invalid_argument{"epsilon must be at least 1e-9 and below 1"};
    }
}

std::optional<Score> RoundingGrid::score(Money bid, Scale scale) const {
    if (bid > 0 && scale_of(bid) > scale) {
        if (goal_ == Goal::minimize) return std::nullopt;
        return 2 * numerator_ / denominator_;
    }
    // The bid over 2^k is digits / 2^shift.
    constexpr int precision = std::numeric_limits<Money>::digits;
    int exponent = 0;
    const auto digits =
        static_cast<std::int64_t>(std::ldexp(std::frexp(bid, &exponent), precision));
    const int shift = std::clamp(precision + scale - exponent, 0, 126);
    if (goal_ == Goal::maximize) return (digits * numerator_ / denominator_) >> shift;
    return digits == 0 ? 1 : ((((digits * numerator_) - 1) / denominator_) >> shift) + 1;
}

Scores RoundingGrid::scores(const Bids& bids, Scale scale) const {
    Scores rounded;
    for (const std::optional<Money>& bid : bids)
        rounded.add(bid ? score(*bid, scale) : std::nullopt);
    return rounded;
}

Money RoundingGrid::worst_bid_for(Score score, Scale scale) const {
    const Extended steps =
        Extended::of_whole(score * denominator_) / Extended::of_whole(numerator_);
    const auto nearest = static_cast<Money>(std::min(steps, Extended{2}).times_two_to(scale));
    // The nearest double may lie just on the wrong side of the boundary.
    const Score got = this->score(nearest, scale).value_or(score + 1);
    if (goal_ == Goal::maximize) return got >= score ? nearest : std::nextafter(nearest, HUGE_VAL);
    return got <= score ? nearest : std::nextafter(nearest, 0.0);
}

Scale RoundingGrid::scale_of(Money bid) {
    int exponent = 0;
    const bool is_a_power_of_two = std::frexp(bid, &exponent) == 0.5;
    return exponent - (is_a_power_of_two ? 2 : 1);
}

} // namespace bidwidth
