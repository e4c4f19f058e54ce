#pragma once

#include "algorithms/calendar/goods.hpp"
#include "algorithms/core/choice.hpp"
#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/graph/service/paths.hpp"

namespace bidwidth {

/// A later start must cost less than this share of an earlier one's cost. Equal prices, summed over
/// other parts of time, differ by their rounding.
inline constexpr double clearly_cheaper = 1 - 1e-12;

/// One request's cheapest route, at one set of link costs after another.
template <class Price>
class RouteOracle : Pinned {
public:
    /// The arguments must outlive the oracle.
    RouteOracle(const Auction& auction, const Request& request);

    LinkCosts<Price>& costs() { return costs_; }
    /// May return `unavailable` for a route that costs `limit` or more.
    Quote<Price> quote(Price limit = unavailable<Price>);
    /// There must be one.
    Route route();

private:
    const Auction* auction_;
    const Request* request_;
    Need need_;
    LinkCosts<Price> costs_;
    Dijkstra<Price> search_;
};

/// Theorem 4's oracle on a calendar: one bid's cheapest plan at given prices of the goods.
///
/// A circuit takes one search for each start, at the links' prices summed over its slots. A
/// transfer takes one for each slot, and then the cheapest slots. Of equal plans the earliest
/// wins. No quote falls when a price rises or the demand grows.
template <class Price>
class PlanOracle : Pinned {
public:
    /// `prices` and `room` are indexed by good, and a price is for a weight of 1. The arguments
    /// must outlive the oracle.
    PlanOracle(const Auction& auction, const CalendarGoods& goods, const LinkCosts<Price>& prices,
               const LinkBandwidths& room, BidderId bidder);

    /// The cheapest plan's price per unit of demand. It is `unavailable` if no plan fits.
    Quote<Price> quote() const { return quote_; }
    /// The goods of that plan.
    Route plan();

private:
    void place_the_circuit(const std::vector<Slots>& placements);
    void place_the_transfer(const Window& window, Slots all);
    bool is_like_the_last(Slot slot) const;
    /// A transfer's slots are priced one at a time, and for a weight of 1.
    void sum_prices_over(Slots slots);

    const CalendarGoods* goods_;
    const LinkCosts<Price>* prices_;
    const LinkBandwidths* room_;
    Bandwidth demand_;
    bool is_a_transfer_;
    RouteOracle<Price> routes_;
    Quote<Price> quote_{unavailable<Price>, unavailable<Price>};
    Slots summed_;              ///< what the costs of `routes_` are for
    std::vector<Slots> chosen_; ///< each has a route of its own
};

} // namespace bidwidth
