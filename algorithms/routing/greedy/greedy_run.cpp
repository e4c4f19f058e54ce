#include "algorithms/routing/greedy/greedy_run.hpp"

namespace bidwidth {

template <class Price>
GreedyRun<Price>::GreedyRun(const Auction& auction, const PriceCurve& curve, const BidBook& book)
    : auction_{&auction}, book_{&book}, prices_{curve}, router_{auction, book},
      batches_(book.batch_count()), ranks_{book.batch_count()} {
    // No link opens below this: its price is a quotient of two bandwidths.
    admit_from(book.first_leader(),
               Price{curve.unit() * (Bandwidth::from_bps(1) / Bandwidth::max())});
    for (const BatchId batch : batches_.ids()) rank(batch);
}

template <class Price>
std::optional<Choice<Price>> GreedyRun<Price>::best() {
    while (ranks_.leader().bidder != nobody && !(deadline_ && has_passed(*deadline_))) {
        const BidderId leader = ranks_.leader().bidder;
        const BidBook::Entry& bid = (*book_)[leader];
        const Batch& batch = batches_[bid.batch];
        const Price floor = batch.candidates[ranks_.leader().position].floor;
        const Priced* const priced = find_priced(batch, bid.demand);
        if (priced != nullptr && floor != unavailable<Price>) {
            return Choice<Price>{leader, {std::max(floor, priced->oracle_cost), floor}};
        }
        const Price bound = bound_without_search(bid);
        if (floor < bound) {
            raise_floors(batches_[bid.batch], router_.distances().from(bid.source));
            rank(bid.batch);
        } else if (floor == bound && router_.route_without_search(bid, prices_) != nullptr) {
            return Choice<Price>{leader, {floor, floor}};
        } else {
            reprice(bid);
        }
    }
    return std::nullopt;
}

template <class Price>
const Route& GreedyRun<Price>::grant(BidderId bidder) {
    const BidBook::Entry& bid = (*book_)[bidder];
    const Route& route = router_.route(bid, prices_);
    withdraw(bidder);
    for (const LinkId link : route) prices_.add_load(link, bid.demand);
    router_.expire();
    ++iteration_;
    for (const BatchId batch : above_floor_) {
        for (Candidate& candidate : batches_[batch].candidates)
            candidate.ratio = candidate.density / candidate.floor;
        rank(batch);
    }
    above_floor_.clear();
    return route;
}

template <class Price>
Award GreedyRun<Price>::award(BidderId bidder) {
    return {bidder, from_own_source(*auction_->network, grant(bidder), auction_->requests[bidder]),
            std::nullopt};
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
    const BidBook::Entry& bid = (*book_)[bidder];
    const Price bound = bound_without_search(bid);
    if (bound != Price{} && router_.route_without_search(bid, prices_) != nullptr)
        return {bound, bound};
    return reprice(bid);
}

/// Zero if no earlier search says anything about the bid.
template <class Price>
Price GreedyRun<Price>::bound_without_search(const BidBook::Entry& bid) {
    const Distances<Price>& distances = router_.distances();
    return !book_->has_its_own_oracle(bid.batch) && distances.bounds({bid.source, bid.demand})
               ? distances.from(bid.source).to(bid.target)
               : Price{};
}

/// Prices all of the bid's batch that fit on the same links.
template <class Price>
Quote<Price> GreedyRun<Price>::reprice(const BidBook::Entry& bid) {
    Batch& batch = batches_[bid.batch];
    if (batch.priced_in != iteration_) batch.priced_for.clear();
    batch.priced_in = iteration_;
    const Quote<Price> quote = book_->has_its_own_oracle(bid.batch) ? price_by_oracle(bid, batch)
                                                                    : price_pairs(bid, batch);
    // A bid without a route never gets one, and neither do those that wait behind it.
    if (quote.cost == unavailable<Price>) {
        std::erase_if(batch.candidates, [](const Candidate& candidate) -> bool {
            return candidate.floor == unavailable<Price>;
        });
    }
    rank(bid.batch);
    return quote;
}

template <class Price>
void GreedyRun<Price>::admit_from(BidderId first, Price floor) {
    for (BidderId bidder = first; bidder != nobody; bidder = (*book_)[bidder].next_beside) {
        const BidBook::Entry& bid = (*book_)[bidder];
        const Price density{bid.density};
        batches_[bid.batch].candidates.push_back(
            {density, density / floor, floor, bid.demand, bidder, bid.target});
    }
}

template <class Price>
const typename GreedyRun<Price>::Priced* GreedyRun<Price>::find_priced(const Batch& batch,
                                                                       Bandwidth demand) const {
    if (batch.priced_in != iteration_) return nullptr;
    for (const Priced& priced : batch.priced_for) {
        if (priced.demands.contains(demand)) return &priced;
    }
    return nullptr;
}

template <class Price>
Quote<Price> GreedyRun<Price>::price_pairs(const BidBook::Entry& bid, Batch& batch) {
    if (!router_.distances().knows({bid.source, bid.demand})) search_ahead(bid);
    const typename Distances<Price>::Row row = router_.distances().from(bid.source);
    batch.priced_for.push_back({row.demands, Price{}});
    raise_floors(batch, row);
    return {row.to(bid.target), row.to(bid.target)};
}

template <class Price>
void GreedyRun<Price>::raise_floors(Batch& batch, typename Distances<Price>::Row row) {
    for (Candidate& candidate : batch.candidates) {
        const Price cost =
            candidate.demand > row.demands.above ? row.to(candidate.target) : Price{};
        candidate.floor = std::max(candidate.floor, cost);
        candidate.ratio = candidate.density / candidate.floor;
    }
}

template <class Price>
Quote<Price> GreedyRun<Price>::price_by_oracle(const BidBook::Entry& bid, Batch& batch) {
    const Quote<Price> quote = router_.ask_oracle(bid, prices_);
    const DemandRange alike = prices_.demands_like(bid.demand);
    batch.priced_for.push_back({alike, quote.cost});
    for (Candidate& candidate : batch.candidates) {
        if (candidate.demand <= alike.above) continue;
        candidate.floor = std::max(candidate.floor, quote.floor);
        candidate.ratio = std::min(
            candidate.ratio,
            candidate.density / (alike.contains(candidate.demand) ? quote.cost : candidate.floor));
    }
    if (quote.floor < quote.cost) above_floor_.push_back(bid.batch);
    return quote;
}

/// Searches for a pair, and in the spare lanes for the batches that are likely to be next. Which
/// ones it picks changes the speed, and never a result.
template <class Price>
void GreedyRun<Price>::search_ahead(const BidBook::Entry& bid) {
    Distances<Price>& distances = router_.distances();
    const Price threshold = ranks_.leader().ratio * Price{reach_};
    likely_.resize(book_->pair_batch_count());
    std::size_t count = 0;
    for (const BatchId id : IdRange<BatchId>{likely_.size()}) {
        likely_[count] = {ranks_[index_of(id)].ratio, id};
        count += likely_[count].ratio < threshold ? 0U : 1U;
    }
    reach_ = std::clamp(reach_ * (count > 2 * lane_count ? 1.02 : 0.98), 0.01, 1.0);

    // Sorted by counting, which for so few is quicker than any sort with branches.
    std::array<BatchId, 4 * lane_count> best_first{};
    best_first.fill(bid.batch);
    const std::span<const Likely> likely{likely_.data(), std::min(count, best_first.size())};
    for (const Likely& one : likely) {
        std::size_t place = 0;
        for (const Likely& other : likely) place += one.ratio < other.ratio ? 1U : 0U;
        best_first[place] = one.batch;
    }
    queries_.assign(1, {bid.source, bid.demand});
    for (const BatchId id : best_first) {
        if (queries_.size() == distances.batch_size()) break;
        const Batch& batch = batches_[id];
        if (id != bid.batch && !batch.candidates.empty() && !distances.knows(batch.best_query)) {
            queries_.push_back(batch.best_query);
        }
    }
    distances.search(queries_, prices_);
}

template <class Price>
void GreedyRun<Price>::rank(BatchId id) {
    Batch& batch = batches_[id];
    Price best_ratio{};
    for (const Candidate& candidate : batch.candidates)
        best_ratio = std::max(best_ratio, candidate.ratio);
    // Two passes, each without an unpredictable branch, beat one that has it.
    std::uint64_t earliest = ~std::uint64_t{0};
    std::uint32_t position = 0;
    for (const Candidate& candidate : batch.candidates) {
        const std::uint64_t key = (std::uint64_t{index_of(candidate.bidder)} << 32U) | position++;
        earliest =
            std::min(earliest, key | -static_cast<std::uint64_t>(candidate.ratio < best_ratio));
    }
    const Rank<Price> best{best_ratio, static_cast<BidderId>(earliest >> 32U),
                           static_cast<std::uint32_t>(earliest)};
    if (best.bidder != nobody)
        batch.best_query = {(*book_)[best.bidder].source, (*book_)[best.bidder].demand};
    ranks_.set(index_of(id), best);
}

template class GreedyRun<double>;
template class GreedyRun<WideFloat>;

} // namespace bidwidth
