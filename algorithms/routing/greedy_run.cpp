#include "algorithms/routing/greedy_run.hpp"

#include <algorithm>

namespace bidwidth {

template <class Price>
GreedyRun<Price>::GreedyRun(const Auction& auction, const PriceCurve& curve, const BidBook& book)
    : book_{&book}, prices_{curve}, router_{auction, book}, batches_(book.batch_count()),
      ranks_{book.batch_count()} {
    // No link opens below this: its price is a quotient of two bandwidths.
    admit_from(book.first_leader(), Price{Bandwidth::from_bps(1) / Bandwidth::max()});
    for (const BatchId batch : batches_.ids()) rank(batch);
}

template <class Price>
std::optional<Choice<Price>> GreedyRun<Price>::best() {
    while (ranks_.leader().bidder != nobody) {
        const BidderId leader = ranks_.leader().bidder;
        const BidBook::Entry& bid = (*book_)[leader];
        const Batch& batch = batches_[bid.batch];
        if (is_priced(batch, bid.demand)) {
            const Candidate& candidate = batch.candidates[ranks_.leader().position];
            return Choice<Price>{leader, {candidate.cost, candidate.floor}};
        }
        price(bid);
    }
    return std::nullopt;
}

template <class Price>
const Route& GreedyRun<Price>::grant(BidderId bidder) {
    const BidBook::Entry& bid = (*book_)[bidder];
    const Route& route = router_.route(bid, prices_);
    withdraw(bidder);
    prices_.add_load(route, bid.demand);
    router_.forget();
    ++iteration_;
    for (const BatchId batch : above_floor_) {
        for (Candidate& candidate : batches_[batch].candidates) candidate.cost = candidate.floor;
        rank(batch);
    }
    above_floor_.clear();
    return route;
}

template <class Price>
void GreedyRun<Price>::withdraw(BidderId bidder) {
    const BidBook::Entry& bid = (*book_)[bidder];
    Batch& batch = batches_[bid.batch];
    Candidate& candidate = batch.candidates[ranks_.leader().position];
    const Price floor = candidate.floor;
    candidate = batch.candidates.back();
    batch.candidates.pop_back();
    batch.priced_in = 0;
    admit_from(bid.first_behind, floor);
    rank(bid.batch);
}

template <class Price>
Quote<Price> GreedyRun<Price>::quote(BidderId bidder) {
    return price((*book_)[bidder]);
}

template <class Price>
void GreedyRun<Price>::admit_from(BidderId first, Price floor) {
    for (BidderId bidder = first; bidder != nobody; bidder = (*book_)[bidder].next_beside) {
        const BidBook::Entry& bid = (*book_)[bidder];
        batches_[bid.batch].candidates.push_back(
            {Price{bid.density}, floor, floor, bid.demand, bidder, bid.target});
    }
}

template <class Price>
bool GreedyRun<Price>::is_priced(const Batch& batch, Bandwidth demand) const {
    return batch.priced_in == iteration_ &&
           std::ranges::any_of(batch.priced_for,
                               [&](DemandRange range) -> bool { return range.contains(demand); });
}

/// Quotes the bid, and with it all of its batch that sees the same links.
template <class Price>
Quote<Price> GreedyRun<Price>::price(const BidBook::Entry& bid) {
    Batch& batch = batches_[bid.batch];
    if (batch.priced_in != iteration_) batch.priced_for.clear();
    batch.priced_in = iteration_;
    Quote<Price> quote{};
    if (book_->is_group(bid.batch)) {
        quote = router_.quote_group(bid, prices_);
        const DemandRange alike = batch.priced_for.emplace_back(prices_.demands_like(bid.demand));
        for (Candidate& candidate : batch.candidates) {
            if (candidate.demand > alike.above)
                candidate.floor = std::max(candidate.floor, quote.floor);
            candidate.cost = alike.contains(candidate.demand)
                                 ? quote.cost
                                 : std::max(candidate.cost, candidate.floor);
        }
        if (quote.floor < quote.cost) above_floor_.push_back(bid.batch);
    } else {
        if (!router_.distances().knows({bid.source, bid.demand})) search_ahead(bid);
        const typename Distances<Price>::Row row = router_.distances().from(bid.source);
        batch.priced_for.push_back(row.demands);
        for (Candidate& candidate : batch.candidates) {
            if (candidate.demand <= row.demands.above) continue;
            candidate.cost = candidate.floor = std::max(candidate.floor, row.to(candidate.target));
        }
        quote = {row.to(bid.target), row.to(bid.target)};
    }
    rank(bid.batch);
    return quote;
}

/// Searches for a pair, and in the spare lanes for the batches that are likely to be next. Which
/// ones it picks changes the speed, and never a result.
template <class Price>
void GreedyRun<Price>::search_ahead(const BidBook::Entry& bid) {
    Distances<Price>& distances = router_.distances();
    const bool is_first_search = distances.empty();
    const Price threshold = ranks_.leader().ratio * Price{reach_};
    queries_.assign(1, {bid.source, bid.demand});
    for (const BatchId id : IdRange<BatchId>{book_->pair_batch_count()}) {
        if (ranks_[index_of(id)].ratio < threshold) continue;
        const Batch& batch = batches_[id];
        if (id != bid.batch && !batch.candidates.empty() && !distances.knows(batch.best_query)) {
            queries_.push_back(batch.best_query);
        }
    }
    if (is_first_search) {
        const bool too_many = queries_.size() > lane_count;
        reach_ = std::clamp(reach_ * (too_many ? 1.03 : 0.99), 0.01, 1.0);
    }
    queries_.resize(std::min(queries_.size(), distances.batch_size()));
    distances.search(queries_, prices_);
}

template <class Price>
void GreedyRun<Price>::rank(BatchId id) {
    Batch& batch = batches_[id];
    std::vector<Candidate>& candidates = batch.candidates;
    Rank<Price> best;
    for (std::uint32_t position = 0; position < candidates.size();) {
        Candidate& candidate = candidates[position];
        // A bid without a route never gets one, and neither do those that wait behind it.
        if (candidate.cost == unavailable<Price>) {
            candidate = candidates.back();
            candidates.pop_back();
            continue;
        }
        const Rank<Price> its{candidate.density / candidate.cost, candidate.bidder, position++};
        if (its.beats(best)) best = its;
    }
    if (!candidates.empty())
        batch.best_query = {(*book_)[best.bidder].source, candidates[best.position].demand};
    ranks_.set(index_of(id), best);
}

template class GreedyRun<double>;
template class GreedyRun<WideFloat>;

} // namespace bidwidth
