#include "algorithms/schemes/scales.hpp"

#include "algorithms/core/extended.hpp"

#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
#include <ranges>
#include <stdexcept>

namespace bidwidth {
namespace {

constexpr int score_bits = 124;

/// A positive double, as an odd number times a power of 2.
struct Dyadic {
    std::uint64_t odd = 0;
    int exponent = 0;

    static Dyadic of(Money amount) {
        constexpr int precision = 53;
        int exponent = 0;
        const auto digits =
            static_cast<std::uint64_t>(std::ldexp(std::frexp(amount, &exponent), precision));
        return {digits >> std::countr_zero(digits),
                exponent - precision + std::countr_zero(digits)};
    }
    Money amount() const { return std::ldexp(static_cast<Money>(odd), exponent); }
    Dyadic common_divisor(Dyadic other) const {
        return {std::gcd(odd, other.odd), std::min(exponent, other.exponent)};
    }
    Score over(Dyadic divisor) const {
        return Score{odd / divisor.odd} << (exponent - divisor.exponent);
    }
};

/// The bids above 0, the highest first.
std::vector<BidderId> positive_bids(const Bids& bids) {
    std::vector<BidderId> order;
    for (const BidderId bidder : bids.ids()) {
        if (bids[bidder] > 0) order.push_back(bidder);
    }
    std::ranges::sort(order, std::greater{},
                      [&](BidderId bidder) -> Money { return *bids[bidder]; });
    return order;
}

} // namespace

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

ScoreScale::ScoreScale(Goal goal, const Bids& bids)
    : free_bids_{goal == Goal::minimize ? std::ranges::count(bids, std::optional<Money>{0}) : 0} {
    const std::vector<BidderId> order = positive_bids(bids);
    const auto sum_bits = static_cast<int>(std::bit_width(bids.size()));
    const int finest =
        (order.empty() ? 0 : std::ilogb(*bids[order.front()]) + 1) + sum_bits - score_bits;
    int last_bit = order.empty() ? 0 : Dyadic::of(*bids[order.front()]).exponent;
    for (const BidderId bidder : order)
        last_bit = std::min(last_bit, Dyadic::of(*bids[bidder]).exponent);

    // The scores of all free bids together must stay below the last bit of any other.
    const bool one_step_serves = last_bit >= finest + (free_bids_ > 0 ? sum_bits : 0);
    if (!one_step_serves && sort_into_tiers(goal, bids)) return;
    round_to_one_step(goal, bids, free_bids_ > 0 ? finest : std::max(last_bit, finest));
    is_faithful_ =
        one_step_serves || std::ldexp(1.0, finest + sum_bits) <= 1e-12 * *bids[order.back()];
}

Money ScoreScale::difference(Score total, Score less) const {
    Money amount = 0;
    if (tiers_.size() == 1 && tiers_.front().weight == 1)
        return total - less <= free_bids_ ? 0
                                          : static_cast<Money>(total - less) * tiers_.front().step;
    for (const Tier& tier : tiers_) {
        const Score steps = (total / tier.weight) - (less / tier.weight);
        amount += static_cast<Money>(steps) * tier.step;
        total %= tier.weight;
        less %= tier.weight;
    }
    return amount;
}

void ScoreScale::round_to_one_step(Goal goal, const Bids& bids, int exponent) {
    tiers_ = {{std::ldexp(1.0, exponent), 1}};
    scores_.assign(bids.size(), std::nullopt);
    for (const BidderId bidder : bids.ids()) {
        if (!bids[bidder]) continue;
        const auto steps = static_cast<Score>(std::round(std::ldexp(*bids[bidder], -exponent)));
        scores_[bidder] = std::max<Score>(steps, goal == Goal::minimize ? 1 : 0);
    }
}

bool ScoreScale::sort_into_tiers(Goal goal, const Bids& bids) {
    const std::vector<BidderId> order = positive_bids(bids);
    std::vector<Money> sum_from(order.size() + 1);
    for (std::size_t place = order.size(); place-- > 0;)
        sum_from[place] = sum_from[place + 1] + *bids[order[place]];

    std::vector<std::pair<Dyadic, std::span<const BidderId>>> groups;
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
        Dyadic step = Dyadic::of(*bids[order[first]]);
        // Twice the sum is safely above its rounding.
        for (end = first + 1; end < order.size() && 2 * sum_from[end] >= step.amount(); ++end)
            step = step.common_divisor(Dyadic::of(*bids[order[end]]));
        groups.emplace_back(step, std::span{order}.subspan(first, end - first));
    }

    scores_.assign(bids.size(), std::nullopt);
    for (const BidderId bidder : bids.ids()) {
        if (bids[bidder]) scores_[bidder] = goal == Goal::minimize ? 1 : 0;
    }
    Score below = free_bids_;
    for (const auto& [step, members] : std::views::reverse(groups)) {
        const Score weight = below + 1;
        const double most = *bids[members.front()] / step.amount() *
                            static_cast<double>(members.size()) * static_cast<double>(weight);
        if (most >= std::ldexp(1.0, score_bits - 1)) return false;
        for (const BidderId bidder : members) {
            scores_[bidder] = Dyadic::of(*bids[bidder]).over(step) * weight;
            below += *scores_[bidder];
        }
        tiers_.insert(tiers_.begin(), {step.amount(), weight});
    }
    return true;
}

} // namespace bidwidth
