#include "algorithms/schemes/score_scale.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <ranges>
#include <span>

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
