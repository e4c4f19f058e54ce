#pragma once

#include "algorithms/core/tournament.hpp"
#include "algorithms/routing/router.hpp"

namespace bidwidth {

/// A bidder, and the price of one unit of demand on its cheapest route.
template <class Price>
struct Choice {
    BidderId bidder;
    Price cost;
};

/// Greedy-1 between two iterations. A copy carries on independently, which is how payments resume.
///
/// Line 5 is evaluated lazily. Prices only rise and links only fill, so a cost found earlier is a
/// lower bound, and a batch is searched again only when its old ratio is the best of all.
template <class Price>
class GreedyRun {
public:
    /// The arguments must outlive the run and its copies.
    GreedyRun(const Network& network, const PriceCurve& curve, const BidBook& book);

    /// Line 5: the remaining bidder with the best ratio, among those that have a route.
    std::optional<Choice<Price>> best();
    /// Lines 6 and 7, for the bidder that best() has just returned. The route is in search order.
    Route grant(BidderId bidder);
    /// Takes out, without serving it, the bidder that best() has just returned.
    void withdraw(BidderId bidder);
    /// Line 8.
    bool stopped() const { return prices_.exhausted(); }

    /// What any bid of the book would be charged per unit now: `unavailable` if it has no route.
    Price current_cost(BidderId bidder);

private:
    using Iteration = std::uint32_t;
    static constexpr BidderId nobody{std::numeric_limits<std::uint32_t>::max()};

    struct Candidate {
        BidderId bidder;
        NodeId last_terminal;
        Bandwidth demand;
        Price density;
        Price cost; ///< exact in the iteration `priced_in`, a lower bound afterwards
        Iteration priced_in;
    };

    struct Rank {
        Price ratio{};
        BidderId bidder = nobody;
        std::uint32_t position = 0; ///< in its batch

        bool operator<(const Rank& other) const {
            return ratio != other.ratio ? ratio < other.ratio : bidder > other.bidder;
        }
    };

    void admit(BidderId bidder, Price least_cost);
    void reprice(const BidBook::Entry& bid);
    void rank(BatchId batch);

    const BidBook* book_;
    LinkPrices<Price> prices_;
    Router<Price> router_;
    IdVector<BatchId, std::vector<Candidate>> batches_;
    Tournament<Rank> ranks_;
    Iteration iteration_ = 1;
};

} // namespace bidwidth
