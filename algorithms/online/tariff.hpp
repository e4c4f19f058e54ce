#pragma once

#include "algorithms/core/allocation.hpp"

#include <cmath>
#include <span>

namespace bidwidth {

/// Times here count periods. For flows without rounds, any one unit will do.
struct Period {
    double start = 0;
    double finish = HUGE_VAL;

    double length() const { return finish - start; }
    bool is_endless() const { return std::isinf(finish); }
};

/// A route, held for a period.
struct Holding {
    Period period;
    Route route;
    Bandwidth demand;
};

/// Where a run stands when a bid is quoted. All of it is public.
struct Turn {
    double now = 0; ///< the auction's time
    /// The time into the round, as if the auction's bids were spread evenly over it.
    double into_the_round = 0;

    std::optional<double> share_of_the_run{}; ///< of its auctions; only for permanent flows
    double share_of_the_auction = 1;
};

/// What a tariff may learn from a bid once it has been answered.
struct Answered {
    Money value = 0;
    Bandwidth demand;
    double stay = 0;            ///< the requested duration; infinite for a permanent flow
    std::vector<Holding> offer; ///< empty if nothing fitted
    bool won = false;
    bool will_bid_again = false;
};

/// One link's price for a part of a period.
struct PricedPeriod {
    Period period;
    MoneyPerMbps price = 0; ///< for all of that part
    double booked_share = 0;
};

/// Prices for links over time, which depend on earlier bids alone. A price is never negative, is
/// additive over time, and never falls when the demand grows. That makes the sale truthful.
class Tariff {
public:
    Tariff() = default;
    Tariff(const Tariff&) = default;
    Tariff(Tariff&&) = default;
    Tariff& operator=(const Tariff&) = default;
    Tariff& operator=(Tariff&&) = default;
    virtual ~Tariff() = default;

    /// Called before each bid.
    virtual void move_to(const Turn& turn) = 0;
    /// Replaces the tariff's record of the holdings, after a failure has moved flows.
    virtual void reset_holdings(std::vector<Holding> holdings) = 0;

    /// The money value of one unit of cost. quote() leaves this factor out, so that rescaling all
    /// values cannot change how ties between routes break.
    virtual Money unit() const = 0;
    /// Sets each link's cost for one Mb/s of that demand.
    virtual void quote(Period period, Bandwidth demand, std::span<double> costs) const = 0;
    /// The times inside the period at which a price may change, in order.
    virtual std::vector<double> changes_in(Period period) const = 0;
    /// One link's cost, in money and part by part.
    virtual std::vector<PricedPeriod> itemize(LinkId link, Period period,
                                              Bandwidth demand) const = 0;

    virtual void learn(const Answered& bid) = 0;
};

} // namespace bidwidth
