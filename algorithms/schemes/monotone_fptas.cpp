#include "algorithms/schemes/monotone_fptas.hpp"

#include "algorithms/core/cancellation.hpp"
#include "algorithms/core/story.hpp"
#include "algorithms/schemes/scales.hpp"

#include <cmath>
#include <map>

namespace bidwidth {
namespace {

/// w_k in the paper: a total score, in steps that double with each scale.
struct Worth {
    Score total;
    Scale scale;

    /// In the steps of another scale. It saturates far above any real total.
    Score rounded_down(Scale other) const {
        if (other >= scale) return total >> std::min(other - scale, 126);
        constexpr int most_bits = 120;
        const int shift = std::min(scale - other, most_bits);
        return std::min(total, Score{1} << (most_bits - shift)) << shift;
    }
    Score rounded_up(Scale other) const {
        return other <= scale || total == 0 ? rounded_down(other)
                                            : Worth{total - 1, scale}.rounded_down(other) + 1;
    }
};

Story::Rounding rounding_of(std::optional<Scale> scale, Money step, const Scores& scores,
                            const Selection& selection, bool is_chosen) {
    Story::Rounding rounding{scale, step, {}, selection, is_chosen};
    for (const std::optional<Score>& score : scores)
        rounding.steps.add(score ? std::optional{static_cast<double>(*score)} : std::nullopt);
    return rounding;
}

/// MAX over Figure 1 at all scales, solving only those that can matter.
class AllScales {
public:
    AllScales(const ExactProblem& problem, Bids bids, double epsilon, SaleOptions options)
        : problem_{&problem}, maximizing_{problem.goal == Goal::maximize}, bids_{std::move(bids)},
          grid_{problem.goal, std::max<std::size_t>(bids_.size(), 1), epsilon}, options_{options} {
        for (const std::optional<Money>& bid : bids_) {
            if (bid > 0) scales_.push_back(RoundingGrid::scale_of(*bid));
        }
        std::ranges::sort(scales_);
    }

    Outcome run() {
        const std::optional<Worth> best = best_without(nobody);
        if (!best) return std::nullopt;
        if (Story* const story = options_.story) record_trace(*best, *story);
        std::vector<Winner> winners;
        options_.report(0);
        for (const BidderId bidder : *at(best->scale).solved->winners()) {
            winners.push_back({bidder, std::nullopt});
            if (options_.payments.cover(bidder)) winners.back().payment = critical_value(bidder);
        }
        return winners;
    }

private:
    struct Instance {
        Scores scores;
        std::unique_ptr<Solved> solved;
        std::optional<Score> total;
    };

    const Instance& at(Scale scale) {
        throw_if_cancelled();
        Instance& instance = instances_[scale];
        if (instance.solved) return instance;
        instance.scores = grid_.scores(bids_, scale);
        instance.solved = solve_for_payments(*problem_, instance.scores, options_);
        const std::optional<Selection>& winners = instance.solved->winners();
        if (winners) instance.total = total_of(*winners, instance.scores);
        return instance;
    }

    /// Records the roundings. In a small auction it also solves the scales that a bound had ruled
    /// out.
    void record_trace(Worth best, Story& story) {
        constexpr std::size_t most_bidders = 50;
        at(best.scale);
        const bool shows_all = maximizing_ && best.total > 0 && bids_.size() <= most_bidders;
        for (Scale scale = instances_.rbegin()->first; shows_all && !is_too_fine(best, scale);
             --scale)
            at(scale);
        story.restart();
        for (auto one = instances_.rbegin(); one != instances_.rend() && one->first != only_free;
             ++one) {
            const auto& [scale, instance] = *one;
            if (instance.total)
                story.roundings.push_back(rounding_of(scale, grid_.worst_bid_for(1, scale),
                                                      instance.scores, *instance.solved->winners(),
                                                      scale == best.scale));
        }
    }

    std::optional<Score> total_without(BidderId bidder, Scale scale) {
        return bidder == nobody ? at(scale).total : at(scale).solved->best_without(bidder);
    }

    /// The worst total at `scale` that is preferred to `rival`. Ties go to the smaller scale.
    Score total_to_beat(Worth rival, Scale scale) const {
        if (scale < rival.scale)
            return maximizing_ ? rival.rounded_up(scale) : rival.rounded_down(scale);
        return maximizing_ ? rival.rounded_down(scale) + 1 : rival.rounded_up(scale) - 1;
    }
    bool reaches(Score total, Score goal) const {
        return maximizing_ ? total >= goal : total <= goal;
    }

    /// The scales of the other bidders' positive bids, in increasing order.
    std::vector<Scale> scales_without(BidderId bidder) const {
        std::vector<Scale> scales = scales_;
        if (const std::optional<Scale> own = own_scale(bidder))
            scales.erase(std::ranges::lower_bound(scales, *own));
        return scales;
    }
    /// The last of those.
    std::optional<Scale> top_scale_without(BidderId bidder) const {
        auto top = scales_.rbegin();
        if (top != scales_.rend() && *top == own_scale(bidder)) ++top;
        return top != scales_.rend() ? std::optional{*top} : std::nullopt;
    }
    std::optional<Scale> own_scale(BidderId bidder) const {
        if (bidder == nobody || bids_[bidder] <= 0) return std::nullopt;
        return RoundingGrid::scale_of(*bids_[bidder]);
    }

    /// Whether the scale could be preferred to `rival`, as far as a bound tells.
    bool may_beat(Worth rival, Scale scale) {
        if (!problem_->upper_bound) return true;
        auto known = bounds_.find(scale);
        if (known == bounds_.end())
            known = bounds_.emplace(scale, problem_->upper_bound(grid_.scores(bids_, scale))).first;
        return known->second >= total_to_beat(rival, scale);
    }

    /// The window's lower end: from here down, not even n capped values reach `rival`.
    bool is_too_fine(Worth rival, Scale scale) const {
        return static_cast<Score>(bids_.size()) * grid_.largest_score() <
               total_to_beat(rival, scale);
    }

    /// The window's upper end: every cost up to `rival` has a score here, so coarser is no better.
    bool is_coarse_enough(Worth rival, Scale scale) const {
        return grid_.largest_score() > rival.rounded_up(scale);
    }

    std::optional<Worth> best_without(BidderId bidder) {
        return maximizing_ ? most_value_without(bidder) : least_cost_without(bidder);
    }

    Worth most_value_without(BidderId bidder) {
        const std::optional<Scale> top = top_scale_without(bidder);
        if (!top) return {0, 0};
        // Above the largest bid's scale nothing is cut off, so a coarser one is no better.
        Worth best{total_without(bidder, *top).value(), *top};
        for (Scale scale = *top - 1; !is_too_fine(best, scale); --scale) {
            if (!may_beat(best, scale)) continue;
            const Score total = total_without(bidder, scale).value();
            if (total >= total_to_beat(best, scale)) best = {total, scale};
        }
        return best;
    }

    std::optional<Worth> least_cost_without(BidderId bidder) {
        // The window starts where the costs that have a score first hold a feasible selection.
        std::vector<Scale> scales = scales_without(bidder);
        scales.insert(scales.begin(), only_free);
        const auto first = std::ranges::partition_point(scales, [&](Scale scale) -> bool {
            Scores available = grid_.scores(bids_, scale);
            for (const BidderId other : available.ids()) {
                available[other] =
                    available[other] && other != bidder ? std::optional<Score>{1} : std::nullopt;
            }
            return !problem_->solve(available);
        });
        if (first == scales.end()) return std::nullopt;
        Worth best{total_without(bidder, *first).value(), *first};
        for (Scale scale = *first;
             *first != only_free && scale < scales.back() && !is_coarse_enough(best, scale);) {
            const Score total = total_without(bidder, ++scale).value();
            if (total <= total_to_beat(best, scale)) best = {total, scale};
        }
        return best;
    }

    /// The worst bid with which the bidder's selection at one scale is still preferred to `rival`.
    std::optional<Money> threshold_at(Scale scale, BidderId bidder, Worth rival) {
        const Instance& instance = at(scale);
        if (!instance.total || !instance.scores[bidder]) return std::nullopt;
        const auto score_for = [&](Score total) -> Score {
            return *instance.scores[bidder] + total - *instance.total;
        };
        const bool wins_tie =
            scale == rival.scale && instance.solved->wins_tie(bidder, score_for(rival.total));
        const Score needed = wins_tie ? rival.total : total_to_beat(rival, scale);
        if (!reaches(*instance.total, needed)) return std::nullopt;
        return grid_.worst_bid_for(std::min(score_for(needed), grid_.largest_score()), scale);
    }

    /// A bidder wins exactly if, at some scale, it is in a selection that is preferred to the best
    /// selection without it. The latter does not depend on its bid.
    Money critical_value(BidderId bidder) {
        const std::optional<Worth> rival = best_without(bidder);
        if (!rival) return HUGE_VAL;
        if (rival->total == 0 || rival->scale == only_free) return 0;
        Money threshold = *bids_[bidder];
        if (maximizing_) {
            for (Scale scale = scales_.back(); !is_too_fine(*rival, scale); --scale) {
                if (scale != rival->scale && !may_beat(*rival, scale)) continue;
                threshold =
                    std::min(threshold, threshold_at(scale, bidder, *rival).value_or(HUGE_VAL));
            }
            return threshold;
        }
        // Going down from the window's upper end, until a scale cannot hold a better threshold.
        Scale scale = rival->scale;
        while (!is_coarse_enough(*rival, scale)) ++scale;
        for (; std::ldexp(2.0, scale) > threshold; --scale) {
            threshold = std::max(threshold, threshold_at(scale, bidder, *rival).value_or(0));
        }
        return threshold;
    }

    /// Stands for the limit of ever finer scales, where only costs of 0 have a score.
    static constexpr Scale only_free = -2000;

    const ExactProblem* problem_;
    bool maximizing_;
    Bids bids_;
    RoundingGrid grid_;
    SaleOptions options_;
    std::vector<Scale> scales_; ///< of the positive bids, in increasing order
    std::map<Scale, Instance> instances_;
    std::map<Scale, Score> bounds_;
};

/// V in the paper has to be attainable, with any one bidder taken out. So bids that do not fit
/// alone are removed, from the highest down, until two that fit have been found.
Bids attainable(const ExactProblem& problem, Bids bids) {
    if (problem.goal == Goal::minimize) return bids;
    std::vector<BidderId> by_value;
    for (const BidderId bidder : bids.ids()) by_value.push_back(bidder);
    std::ranges::sort(by_value, std::greater{},
                      [&](BidderId bidder) -> std::optional<Money> { return bids[bidder]; });
    Scores alone(bids.size());
    int fitting = 0;
    for (const BidderId bidder : by_value) {
        if (fitting == 2 || !bids[bidder]) break;
        alone[bidder] = 1;
        if (problem.solve(alone).value().empty()) bids[bidder].reset();
        fitting += bids[bidder] ? 1 : 0;
        alone[bidder].reset();
    }
    return bids;
}

} // namespace

Outcome monotone_fptas(const ExactProblem& problem, const Bids& bids, double epsilon,
                       SaleOptions options) {
    return AllScales{problem, attainable(problem, bids), epsilon, options}.run();
}

Outcome textbook_fptas(const ExactProblem& problem, const Bids& bids, double epsilon,
                       SaleOptions options) {
    const Bids fitting = attainable(problem, bids);
    Money largest = 0;
    for (const std::optional<Money>& bid : fitting) largest = std::max(largest, bid.value_or(0));
    const double steps = static_cast<double>(bids.size()) / epsilon;
    Scores scores(bids.size());
    for (const BidderId bidder : bids.ids()) {
        if (fitting[bidder])
            scores[bidder] =
                largest > 0 ? static_cast<Score>(*fitting[bidder] * steps / largest) : 0;
    }
    const Selection selection = problem.solve(scores).value();
    if (Story* const story = options.story)
        story->roundings = {rounding_of(std::nullopt, largest / steps, scores, selection, true)};
    std::vector<Winner> winners;
    for (const BidderId bidder : selection)
        winners.push_back({bidder, options.payments.of(bidder, 0)});
    return winners;
}

} // namespace bidwidth
