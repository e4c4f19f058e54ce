#pragma once

#include "algorithms/core/deadline.hpp"
#include "algorithms/exact/hindsight/time_grid.hpp"
#include "algorithms/routing/search/dijkstra.hpp"

namespace bidwidth {

/// One way to serve a bid: a column of the LP.
struct Plan {
    Money worth = 0; ///< less than the value if it leaves at a failure
    std::vector<Hold> holds{};

    bool operator==(const Plan&) const = default;
    /// For one Mb/s.
    double price(const TimeGrid::Prices& prices) const {
        double sum = 0;
        for (const Hold& hold : holds) sum += prices.of(hold);
        return sum;
    }
};

struct BestPlan {
    Money surplus = 0; ///< no plan has more, and it is not negative
    Plan plan{};       ///< without holds if none is worth its price
};

/// Finds a bid's best plan at given prices: one search for each start and each failure in its stay.
/// It is not thread-safe. The episode and the timeline must outlive it.
class Planner {
public:
    Planner(const Episode& episode, const Timeline& timeline);
    Planner(const Planner&) = delete;
    Planner(Planner&&) = delete;
    Planner& operator=(const Planner&) = delete;
    Planner& operator=(Planner&&) = delete;
    ~Planner() = default;

    /// If the deadline passes first, the surplus is the whole value.
    BestPlan best_plan(const LastingBid& bid, const TimeGrid::Prices& prices, Deadline deadline);

private:
    struct Leg {
        MomentId from;
        MomentId until;
        const Outage* outage;
    };
    /// The legs so far.
    struct Journey {
        Plan plan;
        Money cost = 0;
        Money least_cost = 0; ///< lower, with an approximate oracle
    };

    /// Returns false if the leg has no route within the budget.
    bool extend(Journey& journey, const Request& request, const Leg& leg,
                const TimeGrid::Prices& prices, Money budget);

    const Episode* episode_;
    const Timeline* timeline_;
    Auction oracle_; ///< for its network and its tree rules
    LinkCosts<double> costs_;
    Dijkstra<double> search_;
    Route route_;
};

} // namespace bidwidth
