#include "algorithms/yardsticks/hindsight/planner.hpp"
#include "algorithms/yardsticks/program.hpp"
#include "algorithms/yardsticks/relaxation.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

/// Column generation. The first rows are the cells, and the others the bids.
class SimplexPrices {
public:
    SimplexPrices(const Episode& episode, const TimeGrid& grid, double typical_price)
        : episode_{&episode}, grid_{&grid}, typical_price_{typical_price},
          known_(episode.bids.size()) {
        for (const LastingBid& bid : episode.bids)
            unit_ = std::max(unit_, bid.request.demand.mbps());
        for (const double capacity : grid.capacities())
            program_.row_limits.add((capacity / unit_) + spare_room);
        for (std::size_t bid = 0; bid < episode.bids.size(); ++bid) program_.row_limits.add(1);
    }

    std::optional<CellValues> next(const BestPlans& best, Deadline deadline) {
        const std::size_t columns_before = program_.columns.size();
        for (const BidderId bidder : best.ids()) add(bidder, best[bidder].plan);
        if (program_.columns.size() == columns_before) return std::nullopt;
        solver_.solve(program_, deadline);
        CellValues prices(grid_->size());
        for (std::size_t cell = 0; cell < prices.size(); ++cell)
            prices[cell] = typical_price_ * solver_.price_of(static_cast<RowId>(cell));
        return prices;
    }

private:
    void add(BidderId bidder, const Plan& plan) {
        if (plan.holds.empty() || std::ranges::count(known_[bidder], plan) > 0) return;
        known_[bidder].push_back(plan);
        const double demand = episode_->bids[bidder].request.demand.mbps() / unit_;
        constexpr double most_objective = 1e20; // Clp aborts beyond 1e25
        Program::Column column{std::min(most_objective, plan.worth / unit_ / typical_price_),
                               HUGE_VAL,
                               {{static_cast<RowId>(grid_->size() + index_of(bidder)), 1}}};
        for (const Hold& hold : plan.holds) {
            for (Check check = hold.from; check < hold.until; ++check)
                column.entries.push_back({static_cast<RowId>(grid_->cell_of(hold.link, check)),
                                          demand * static_cast<double>(hold.share)});
        }
        program_.columns.add(std::move(column));
    }

    const Episode* episode_;
    const TimeGrid* grid_;
    double typical_price_;
    double unit_ = 0; ///< in Mb/s
    IdVector<BidderId, std::vector<Plan>> known_;
    Program program_;
    LinearSolver solver_;
};

} // namespace

PriceSetter simplex_prices(const Episode& episode, const TimeGrid& grid, double typical_price) {
    return std::bind_front(&SimplexPrices::next,
                           std::make_shared<SimplexPrices>(episode, grid, typical_price));
}

} // namespace bidwidth
