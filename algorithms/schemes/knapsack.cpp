// The multi-unit auction. One solution gives every bidder's best rival selection too, so payments
// need no further solving.
#include "algorithms/schemes/knapsack_margins.hpp"

namespace bidwidth {
namespace knapsack {
namespace {

/// The items that add to the score and fit alone, in the bidders' order.
std::vector<Item> items_of(const MultiUnit& problem, const Scores& scores) {
    std::vector<Item> items;
    for (const BidderId bidder : scores.ids()) {
        const Amount quantity = problem.quantities[bidder];
        if (scores[bidder] > 0 && quantity <= problem.supply)
            items.push_back({bidder, quantity, *scores[bidder]});
    }
    return items;
}

class SolvedKnapsack final : public Solved {
public:
    SolvedKnapsack(const MultiUnit& problem, Scores scores, Margins wanted, Bytes memory)
        : problem_{&problem}, scores_{std::move(scores)}, margins_(scores_.size()) {
        const std::vector<Item> items = items_of(problem, scores_);
        const std::vector<Margin> margins = margins_of(items, problem.supply, wanted, memory);
        for (std::size_t position = 0; position < items.size(); ++position) {
            const Item& item = items[position];
            const auto& [without, with] = margins_[item.bidder].emplace(margins[position]);
            const Score total = with.score < 0 ? -1 : with.score + item.score;
            if (total < without.score || (total == without.score && !with.wins_tie_with(without)))
                continue;
            winners_->push_back(item.bidder);
            best_ = {total, with.weight};
        }
        std::ranges::copy(fill(best_.weight, nobody), std::back_inserter(*winners_));
        std::ranges::sort(*winners_);
    }

    const std::optional<Selection>& winners() const override { return winners_; }
    std::optional<Score> best_without(BidderId bidder) const override {
        return margins_[bidder] ? margins_[bidder]->without.score : best_.score;
    }
    bool wins_tie(BidderId bidder, Score score) const override {
        const std::optional<Margin>& margin = margins_[bidder];
        if (score == 0)
            return std::ranges::binary_search(
                fill(margin ? margin->without.weight : best_.weight, bidder), bidder);
        return margin && margin->with.score + score == margin->without.score &&
               margin->with.wins_tie_with(margin->without);
    }

private:
    /// The bidders with a score of 0, and `also`, that fit in turn into the unsold supply.
    Selection fill(Amount sold, BidderId also) const {
        Selection added;
        for (const BidderId bidder : scores_.ids()) {
            if (scores_[bidder] != 0 && bidder != also) continue;
            if (sold + problem_->quantities[bidder] > problem_->supply) continue;
            sold += problem_->quantities[bidder];
            added.push_back(bidder);
        }
        return added;
    }

    const MultiUnit* problem_;
    Scores scores_;
    IdVector<BidderId, std::optional<Margin>> margins_;
    Best best_{0};
    std::optional<Selection> winners_{std::in_place};
};

} // namespace
} // namespace knapsack

ExactProblem exact_problem(const MultiUnit& problem, Bytes memory) {
    using namespace knapsack;
    const auto shared = std::make_shared<const MultiUnit>(problem);
    return {
        Goal::maximize,
        [shared, memory](const Scores& scores) -> std::optional<Selection> {
            return SolvedKnapsack{*shared, scores, Margins::for_the_selection, memory}.winners();
        },
        [shared, memory](const Scores& scores) -> std::unique_ptr<Solved> {
            return std::make_unique<SolvedKnapsack>(*shared, scores, Margins::for_payments, memory);
        },
        [shared](const Scores& scores) -> Score {
            return relaxed_bound(items_of(*shared, scores), shared->supply);
        }};
}

} // namespace bidwidth
