#pragma once

#include "algorithms/core/search_rules.hpp"
#include "algorithms/core/tournament.hpp"
#include "algorithms/routing/greedy/router.hpp"

namespace bidwidth {

/// Greedy-1 between two iterations. A copy carries on independently, which is how payments resume.
///
/// Line 5 is evaluated lazily. Prices only rise and links only fill, so an old quote bounds the
/// ratio from above, and a batch is priced again only when its bound is the best of all. Even
/// then a pair needs no search if none of the links on its path has changed.
template <class Price>
class GreedyRun {
public:
    /// The arguments must outlive the run and its copies.
    GreedyRun(const Auction& auction, const PriceCurve& curve, const BidBook& book);

    /// Line 5: the remaining bidder with the best ratio, among those that have a route.
    std::optional<Choice<Price>> best();
    /// Lines 6 and 7, for the bidder that best() has just returned. The route is in search order,
    /// and lasts until the next call.
    const Route& grant(BidderId bidder);
    /// Like grant(), but returns the route as it runs from the bidder's own source.
    Award award(BidderId bidder);
    /// Takes out, without serving it, the bidder that best() has just returned.
    void withdraw(BidderId bidder);
    /// Line 8.
    bool stopped() const { return prices_.exhausted(); }

    const LinkPrices<Price>& prices() const { return prices_; }

    /// After this deadline best() finds nobody.
    void give_up_at(Deadline deadline) { deadline_ = deadline; }

    /// The price of any bid's cheapest route, at the current link prices.
    Quote<Price> quote(BidderId bidder);

private:
    using Iteration = std::uint32_t;

    struct Candidate {
        Price density;
        Price ratio; ///< exact for the demands that its batch has priced, and otherwise by `floor`
        Price floor;
        Bandwidth demand;
        BidderId bidder;
        NodeId target;
    };

    struct Priced {
        DemandRange demands;
        Price oracle_cost; ///< for plain pairs the floor is the cost
    };

    struct Batch {
        std::vector<Candidate> candidates;
        Query best_query{}; ///< for the candidate that ranks first
        Iteration priced_in = 0;
        std::vector<Priced> priced_for;
    };

    struct Likely {
        Price ratio;
        BatchId batch;
    };

    /// Makes candidates of a row of the book: `first` and those beside it. None costs below
    /// `floor`.
    void admit_from(BidderId first, Price floor);
    const Priced* find_priced(const Batch& batch, Bandwidth demand) const;
    Price bound_without_search(const BidBook::Entry& bid);
    Quote<Price> reprice(const BidBook::Entry& bid);
    static void raise_floors(Batch& batch, typename Distances<Price>::Row row);
    Quote<Price> price_pairs(const BidBook::Entry& bid, Batch& batch);
    Quote<Price> price_by_oracle(const BidBook::Entry& bid, Batch& batch);
    void search_ahead(const BidBook::Entry& bid);
    void rank(BatchId id);

    const Auction* auction_;
    const BidBook* book_;
    LinkPrices<Price> prices_;
    Router<Price> router_;
    IdVector<BatchId, Batch> batches_;
    Tournament<Price> ranks_;
    Iteration iteration_ = 1;
    std::optional<Deadline> deadline_;
    std::vector<BatchId> above_floor_; ///< batches whose current costs may fall again
    std::vector<Likely> likely_;
    std::vector<Query> queries_;
    double reach_ = 0.5; ///< how far below the best bound search_ahead looks
};

} // namespace bidwidth
