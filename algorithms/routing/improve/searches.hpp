#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/core/search.hpp"
#include "algorithms/core/search_rules.hpp"
#include "algorithms/routing/auction.hpp"
#include "algorithms/routing/improve/route_finder.hpp"

namespace bidwidth {

/// A feasible allocation that is being edited. The edits since the last keep() can be undone, and
/// the best state that was ever kept is remembered, both in time proportional to the changes.
class Draft {
public:
    struct Edit {
        BidderId bidder{};
        Route before; ///< empty if it was a loser
    };

    /// The auction must outlive it.
    Draft(const Auction& auction, const Allocation& start);

    bool serves(BidderId bidder) const { return !routes_[bidder].empty(); }
    Bandwidth room(LinkId link) const { return room_[link]; }
    std::span<const BidderId> users(LinkId link) const { return users_[link]; }

    /// The bidder is not served, and the route has room for it.
    void add(BidderId bidder, const Route& route);
    void remove(BidderId bidder);

    /// One for each bidder that was touched since the last keep() or undo().
    std::span<const Edit> edits() const { return {edits_.data(), edit_count_}; }
    /// What those edits add to the welfare.
    Money gain() const;
    void keep();
    void undo();

    /// The best allocation that was ever kept, in the bidders' order.
    Allocation best() const;

private:
    void note(BidderId bidder);
    void reroute(BidderId bidder, const Route& route);

    const Auction* auction_;
    IdVector<BidderId, Route> routes_;
    LinkBandwidths room_;
    IdVector<LinkId, std::vector<BidderId>> users_;

    std::vector<Edit> edits_; ///< never shrinks, so that its routes keep their memory
    std::size_t edit_count_ = 0;
    IdVector<BidderId, bool> is_edited_;

    IdVector<BidderId, Route> best_routes_;
    Money behind_best_ = 0;
    std::vector<BidderId>
        changed_since_best_; ///< those whose route may differ from that in the best state
    IdVector<BidderId, bool> has_changed_since_best_;
};

/// What the stages of local_search share. The auction must outlive it, and it cannot be moved.
struct SearchSpace {
    /// Leaves out the bidders that do not fit even alone.
    SearchSpace(const Auction& its_auction, std::span<const BidderId> bidders, Deadline deadline);

    auto by_merit() const {
        return [this](BidderId a, BidderId b) -> bool {
            return merit[a] > merit[b] || (merit[a] == merit[b] && a < b);
        };
    }

    const Auction* auction;
    LinkCosts<double> prices;
    RouteFinder finder;
    IdVector<BidderId, double> merit; ///< the value over the price of the cheapest route
    std::vector<BidderId> ranked;     ///< by merit
};

// Both start from a feasible allocation of ranked bidders. They compare running sums, so rounding
// may leave the result a last bit below the start. Their work is that of the space's finder.

/// Ruin and recreate, with simulated annealing.
Allocation anneal(SearchSpace& space, const Allocation& start, SearchBudget budget,
                  SearchRandom& random);

/// Admits more than the best allocation so far, and then moves and swaps bidders until no link is
/// overloaded. That shifts many routes at once, which steps between feasible allocations cannot.
Allocation overbook(SearchSpace& space, const Allocation& start, SearchBudget budget,
                    SearchRandom& random);

/// Rough prices per Mb/s at which the bids would just fill the scarce links: an estimate of the
/// LP's duals that needs no solver. All are positive and finite, also if the deadline passes.
LinkCosts<double> congestion_prices(const Auction& auction, std::span<const BidderId> bidders,
                                    Deadline deadline);

} // namespace bidwidth
