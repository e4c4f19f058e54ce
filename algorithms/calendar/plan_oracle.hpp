#pragma once

#include "algorithms/calendar/goods.hpp"
#include "algorithms/core/choice.hpp"
#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/graph/service/paths.hpp"

namespace bidwidth {

/// Theorem 4's oracle on a calendar: one bid's cheapest plan at given prices of the goods.
///
/// A circuit takes one search for each start, at the links' prices summed over its rounds. A
/// transfer takes one for each round, and then the cheapest rounds. Of equal plans the earliest
/// wins. No quote falls when a price rises or the demand grows.
template <class Price>
class PlanOracle : Pinned {
public:
    /// `prices` and `room` are indexed by good, and a price is for one round. The arguments must
    /// outlive the oracle.
    PlanOracle(const Auction& auction, const CalendarGoods& goods, const LinkCosts<Price>& prices,
               const LinkBandwidths& room, BidderId bidder);

    /// The cheapest plan's price per unit of demand. It is `unavailable` if no plan fits.
    Quote<Price> quote() const { return quote_; }
    /// The goods of that plan.
    Route plan();

private:
    void place_the_circuit(const Placements& placements);
    void place_the_transfer(const Window& window);
    bool is_like_the_last(Slot slot) const;
    void sum_prices_over(Slots slots);
    /// May return `unavailable` for a route that costs `limit` or more.
    Quote<Price> quote_route(Price limit);

    const Auction* auction_;
    const CalendarGoods* goods_;
    const LinkCosts<Price>* prices_;
    const LinkBandwidths* room_;
    const Request* request_;
    Need need_;
    LinkCosts<Price> costs_;
    Dijkstra<Price> search_;
    Quote<Price> quote_{unavailable<Price>, unavailable<Price>};
    std::vector<Slots> chosen_; ///< each has a route of its own
};

} // namespace bidwidth
