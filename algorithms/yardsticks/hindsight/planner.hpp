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
/// A transfer, and a booking that an outage may hit, takes one for each cell.
/// It is not thread-safe. The episode and the timeline must outlive it.
class Planner : Pinned {
public:
    Planner(const Episode& episode, const Timeline& timeline);

    /// If the deadline passes first, the surplus is the whole value.
    BestPlan best_plan(BidderId bidder, const TimeGrid::Prices& prices, Deadline deadline);

private:
    /// The legs so far.
    struct Journey {
        Plan plan;
        Money cost = 0;
        Money least_cost = 0; ///< a lower bound, which matters with an approximate oracle

        void clear() {
            plan.holds.clear();
            cost = least_cost = 0;
        }
    };

    /// The cheapest route for all of each cell of a window, and what it costs for a period.
    struct Cells {
        std::vector<Journey> journeys;
        std::vector<Ticks> lengths; ///< within the window
        std::vector<Money> rates;
        std::vector<Money> least_rates;
    };

    // These three return false if the deadline passed.
    /// Routes leg after leg to the end of the stay, and considers leaving at each failure.
    bool try_start(MomentId start);
    bool try_a_booking();
    bool try_cell_by_cell(bool may_be_hit);

    void try_the_circuit(Interval time, bool has_outages);
    Journey journey_through(const Cells& cells, const std::vector<Money>& rates,
                            bool may_be_hit) const;
    void consider(const Journey& journey, Money worth);
    /// Adds one route for all of `parts`, whose links are ignored. `needs_backup` matters only for
    /// a protected bid. Returns false if there is no route within the budget.
    bool extend(Journey& journey, std::span<const Hold> parts, std::span<const LinkId> down,
                bool needs_backup, Money budget);

    Check first_cell() const { return static_cast<Check>(bid_->first); }
    Check last_cell() const { return static_cast<Check>(bid_->last); }
    const Moment& moment_of(Check cell) const {
        return episode_->moments[static_cast<MomentId>(cell)];
    }
    Interval time_of(Check cell) const { return episode_->cell_of(static_cast<MomentId>(cell)); }
    bool is_a_surprise(Check cell) const { return moment_of(cell).surprise > bid_->auction; }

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
