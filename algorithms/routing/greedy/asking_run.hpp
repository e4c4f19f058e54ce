#pragma once

#include "algorithms/core/choice.hpp"
#include "algorithms/routing/greedy/greedy_run.hpp"

namespace bidwidth {

using AllTerms = IdVector<BidderId, BidTerms>;

/// Greedy-1 among the bids whose value is at least BidTerms::ask_at() their quote. Quotes must
/// never fall, so that a bid that once falls short can be withdrawn for good.
template <class Price>
class AskingRun {
public:
    /// The terms must outlive the run and its copies.
    AskingRun(GreedyRun<Price> run, const AllTerms& terms) : run_{std::move(run)}, terms_{&terms} {}

    std::optional<Choice<Price>> best() {
        while (const std::optional<Choice<Price>> choice = run_.best()) {
            const BidTerms& terms = (*terms_)[choice->bidder];
            if (terms.ask_at(choice->quote.cost) <= WideFloat{terms.value}) return choice;
            run_.withdraw(choice->bidder);
        }
        return std::nullopt;
    }
    void grant(BidderId bidder) { run_.grant(bidder); }
    Award award(BidderId bidder) { return run_.award(bidder); }
    void withdraw(BidderId bidder) { run_.withdraw(bidder); }
    bool stopped() const { return run_.stopped(); }
    const LinkPrices<Price>& prices() const { return run_.prices(); }
    Quote<Price> quote(BidderId bidder) { return run_.quote(bidder); }

private:
    GreedyRun<Price> run_;
    const AllTerms* terms_;
};

} // namespace bidwidth
