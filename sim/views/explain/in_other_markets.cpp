#include "sim/accounts/records.hpp"
#include "sim/formats/names.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/views/explain/explain.hpp"
#include "sim/views/terminal.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

class OneShotExplainer {
public:
    OneShotExplainer(const Scenario& scenario, const Mechanism& mechanism, const Question& question)
        : market_{scenario.one_shot()}, bundles_{std::get_if<BundleAuction>(&market_->problem)},
          settings_{scenario.settings}, question_{&question},
          explanation_{mechanism, scenario.facts(), scenario.place()} {}

    Explanation run() && {
        if (question_->round && read_whole(*question_->round, 1, ~Count{0}) != 1)
            question_->round->value.reject("no_such_round", "this market has only round 1");
        for (const BidderId bidder : market_->values.ids())
            explanation_.bids.add({market_->bidder_names[bidder], "", market_->values[bidder]});
        for (const std::string& name : market_->place_names) explanation_.places.add({name, name});

        explanation_.story = {question_->most_steps, nobody, question_->most_rivals};
        const Sale sale = hold({Payments::skip, &explanation_.story});
        explanation_.is_feasible = sale.feasible;
        explanation_.winner_count = sale.allocation.size();
        for (const Story::Step& step : explanation_.story.steps) {
            if (step.award)
                explanation_.step_prizes.push_back(prize_of(
                    step.award->bidder, statement_of(*market_, {{*step.award}}, Payments::skip)));
        }
        find_a_losing_raise();
        if (question_->bidder) {
            account_for(subject(), sale);
            return std::move(explanation_);
        }
        const IdVector<BidderId, bool> shown =
            first_winners(sale.allocation, explanation_.bids.size(), question_->most_steps);
        const Statement charged = charge(Payments::compute.among(shown));
        for (const Award& award : sale.allocation) {
            if (shown[award.bidder])
                explanation_.winners.push_back(prize_of(award.bidder, charged));
        }
        return std::move(explanation_);
    }

private:
    Sale hold(SaleOptions options) const {
        return explanation_.mechanism.sell(*market_, settings_, options);
    }

    Statement charge(Payments payments) const {
        if (settings_.payments.skipped()) payments = Payments::skip;
        return statement_of(*market_, hold(payments), payments);
    }

    /// The textbook FPTAS's step size depends on the largest bid, so this raises each winner's bid
    /// to a little above the largest.
    void find_a_losing_raise() {
        constexpr std::size_t most_bidders = 20;
        constexpr int most_percent = 25;
        const std::vector<Story::Rounding>& roundings = explanation_.story.roundings;
        if (roundings.empty() || roundings.front().scale || market_->values.size() > most_bidders)
            return;
        for (int percent = 1; percent <= most_percent; ++percent) {
            const Money bid =
                std::min(max_value, std::ranges::max(market_->values) * (100 + percent) / 100);
            for (const BidderId winner : roundings.front().selection) {
                Story story;
                const Sale sale = sale_with_bid(*market_, settings_, explanation_.mechanism, winner,
                                                bid, {Payments::skip, &story});
                if (award_of(sale.allocation, winner) != nullptr) continue;
                explanation_.losing_raise = {winner, bid, story.roundings.front()};
                return;
            }
        }
    }

    BidderId subject() const {
        Names names{"bidder"};
        for (const std::string& name : market_->bidder_names) names.add(name, {});
        return static_cast<BidderId>(names.look_up(question_->bidder->value, "the scenario"));
    }

    static Explanation::Prize prize_of(BidderId bidder, const Statement& statement) {
        const BidRecord& bid = statement.bids[bidder];
        return {bidder, bid.value, prize_text(bid), bid.route, bid.payment};
    }

    void account_for(BidderId bidder, const Sale& sale) {
        Explanation::Account& account = explanation_.account.emplace(Explanation::Account{bidder});
        const bool has_one_offer = bundles_ == nullptr || bundles_->bids[bidder].offers.size() == 1;
        Story story{question_->most_steps, bidder};
        account.critical =
            explanation_.mechanism.is_truthful() && has_one_offer
                ? critical_value_in(*market_, settings_, explanation_.mechanism, bidder, &story)
                : CriticalValue{.is_known = false};
        if (account.critical.amount) {
            account.threshold = story.threshold;
            account.without_it = story.without_the_subject;
        }
        const Statement statement = charge(Payments::only(bidder));
        if (statement.bids[bidder].won) {
            account.prize = prize_of(bidder, statement);
            return;
        }
        account.reason = statement.bids[bidder].reason;
        if (account.critical.amount) {
            const Money better =
                *account.critical.amount * (explanation_.market.is_reverse ? 1 - 1e-7 : 1 + 1e-7);
            const Sale other =
                sale_with_bid(*market_, settings_, explanation_.mechanism, bidder, better);
            for (const Award& award : sale.allocation) {
                if (award_of(other.allocation, award.bidder) == nullptr)
                    account.displaced.push_back(award.bidder);
            }
        }
        if (bundles_ != nullptr && has_one_offer) blame_goods(account, sale);
    }

    void blame_goods(Explanation::Account& account, const Sale& sale) const {
        Supplies left = bundles_->supplies;
        for (const Award& award : sale.allocation) {
            for (const Part& part : bundles_->offer_of(award).bundle)
                left[part.good] -= part.quantity;
        }
        account.obstacle_lead = "The winners left too little of these goods";
        for (const Part& part : bundles_->bids[account.bidder].offers.front().bundle) {
            if (left[part.good] < part.quantity)
                account.obstacles.push_back(
                    {part.good, fmt::format("{} left", left[part.good].bps())});
        }
    }

    const OneShotMarket* market_;
    const BundleAuction* bundles_; ///< null in the other markets
    Settings settings_;
    const Question* question_;
    Explanation explanation_;
};

} // namespace

Explanation explain_one_shot(const Scenario& scenario, const Mechanism& mechanism,
                             const Question& question) {
    return OneShotExplainer{scenario, mechanism, question}.run();
}

} // namespace bidwidth
