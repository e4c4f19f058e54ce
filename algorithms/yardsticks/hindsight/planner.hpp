#pragma once

#include "algorithms/core/search_rules.hpp"
#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/yardsticks/hindsight/time_grid.hpp"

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
    Money surplus = 0; ///< an upper bound on any plan's surplus; at least 0
    Plan plan{};       ///< without holds if none is worth its price
};

/// Finds a bid's best plan at given prices: one search for each start and each failure in its stay.
/// A transfer takes one for each round.
/// It is not thread-safe. The episode and the timeline must outlive it.
class Planner : Pinned {
public:
    Planner(const Episode& episode, const Timeline& timeline);

    /// If the deadline passes first, the surplus is the whole value.
    BestPlan best_plan(BidderId bidder, const TimeGrid::Prices& prices, Deadline deadline);

private:
    struct Leg {
        MomentId from;
        MomentId until;
        const Outage* outage; ///< null to ignore any
        bool needs_backup;    ///< matters only for a protected bid
    };
    /// The legs so far.
    struct Journey {
        Plan plan;
        Money cost = 0;
        Money least_cost = 0; ///< a lower bound, which matters with an approximate oracle

        void append(const Journey& later);
    };

    // These two return false if the deadline passed.
    bool try_start(MomentId start);
    bool try_rounds_of_a_transfer();
    /// Routes leg after leg, from this one to the end of the stay, and considers leaving at each
    /// failure.
    bool travel(MomentId start, Leg leg);
    void consider_leaving_early(std::vector<Journey> rounds);
    void consider(const Journey& journey, Money worth);
    /// Returns false if the leg has no route within the budget.
    bool extend(Journey& journey, const Leg& leg, Money budget);
    bool starts_within_the_round(MomentId start) const {
        return window_ != nullptr && window_->earliest > episode_->moments[start].time;
    }

    const Episode* episode_;
    const Timeline* timeline_;
    Auction oracle_; ///< for its network and its tree rules
    LinkCosts<double> costs_;
    Dijkstra<double> search_;
    Route route_;
    Journey journey_;

    // The state of the current call to best_plan().
    const LastingBid* bid_ = nullptr;
    const Window* window_ = nullptr; ///< null without bookings
    const TimeGrid::Prices* prices_ = nullptr;
    Deadline deadline_;
    BestPlan best_;
    Money gain_of_best_plan_ = 0;
};

// Two solvers for the dual of the restricted master LP, which has only the plans found so far.

using BestPlans = IdVector<BidderId, BestPlan>;

/// Takes the best plans at the previous prices. Returns new prices, or nothing if the previous ones
/// were optimal.
using PriceSetter = std::function<std::optional<CellValues>(const BestPlans&, Deadline)>;

// The arguments must outlive the result.

/// Exact, for a grid whose periods are single checks. `typical_price` sets the solver's scale.
PriceSetter simplex_prices(const Episode& episode, const TimeGrid& grid, double typical_price);
/// A first-order method for any size. It converges, but never reports an optimum.
PriceSetter first_order_prices(const Episode& episode, const TimeGrid& grid, double typical_price);

} // namespace bidwidth
