#include "algorithms/routing/greedy_run.hpp"

#include <algorithm>

namespace bidwidth {

template <class Price>
GreedyRun<Price>::GreedyRun(const Network& network, const PriceCurve& curve, const BidBook& book)
    : book_{&book}, prices_{curve}, router_{network}, batches_(book.batch_count()),
      ranks_{book.batch_count(), Rank{}} {
    // No link opens below this: its price is a quotient of two bandwidths.
    const Price least_cost{Bandwidth::from_bps(1) / Bandwidth::max()};
    for (const BidderId bidder : book.leaders()) admit(bidder, least_cost);
    for (const BatchId batch : batches_.ids()) rank(batch);
}

template <class Price>
std::optional<Choice<Price>> GreedyRun<Price>::best() {
    while (ranks_.greatest().bidder != nobody) {
        const Rank leader = ranks_.greatest();
        const BidBook::Entry& bid = (*book_)[leader.bidder];
        const Candidate& candidate = batches_[bid.batch][leader.position];
        if (candidate.priced_in == iteration_) return Choice<Price>{leader.bidder, candidate.cost};
        reprice(bid);
    }
    return std::nullopt;
}

template <class Price>
Route GreedyRun<Price>::grant(BidderId bidder) {
    const BidBook::Entry& bid = (*book_)[bidder];
    router_.search(bid, prices_);
    Route route = router_.route(bid);
    withdraw(bidder);
    prices_.add_load(route, bid.demand);
    router_.forget();
    ++iteration_;
    return route;
}

template <class Price>
void GreedyRun<Price>::withdraw(BidderId bidder) {
    const BidBook::Entry& bid = (*book_)[bidder];
    std::vector<Candidate>& batch = batches_[bid.batch];
    const auto candidate = std::ranges::find(batch, bidder, &Candidate::bidder);
    const Price cost = candidate->cost;
    *candidate = batch.back();
    batch.pop_back();
    for (const BidderId next : bid.waiting_behind) admit(next, cost);
    rank(bid.batch);
}

template <class Price>
Price GreedyRun<Price>::current_cost(BidderId bidder) {
    const BidBook::Entry& bid = (*book_)[bidder];
    reprice(bid);
    return router_.cost(bid.terminals.back());
}

template <class Price>
void GreedyRun<Price>::admit(BidderId bidder, Price least_cost) {
    const BidBook::Entry& bid = (*book_)[bidder];
    batches_[bid.batch].push_back(
        {bidder, bid.terminals.back(), bid.demand, Price{bid.density}, least_cost, 0});
}

template <class Price>
void GreedyRun<Price>::reprice(const BidBook::Entry& bid) {
    const DemandRange exact_for = router_.search(bid, prices_);
    std::vector<Candidate>& batch = batches_[bid.batch];
    for (Candidate& candidate : batch) {
        if (candidate.demand <= exact_for.above) continue;
        candidate.cost = std::max(candidate.cost, router_.cost(candidate.last_terminal));
        if (candidate.demand <= exact_for.up_to) candidate.priced_in = iteration_;
    }
    // A bid without a route never gets one, and neither do those that wait behind it.
    std::erase_if(batch, [](const Candidate& candidate) -> bool {
        return candidate.cost == unavailable<Price>;
    });
    rank(bid.batch);
}

template <class Price>
void GreedyRun<Price>::rank(BatchId batch) {
    Rank best;
    std::uint32_t position = 0;
    for (const Candidate& candidate : batches_[batch]) {
        best = std::max(best, {candidate.density / candidate.cost, candidate.bidder, position++});
    }
    ranks_.set(index_of(batch), best);
}

template class GreedyRun<double>;
template class GreedyRun<WideFloat>;

} // namespace bidwidth
