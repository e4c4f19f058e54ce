#pragma once

#include "algorithms/exact/hindsight/timeline.hpp"

namespace bidwidth {

/// A number for each link in each period: its price for one Mb/s at one check, or its load summed
/// over the period's checks.
using CellValues = std::vector<double>;

/// Groups neighbouring checks into periods, in which a link has one price. That asks only that the
/// mean load of a period fits, so it still gives a bound, and no short flow slips between checks.
class TimeGrid {
public:
    TimeGrid(const Network& network, Check checks, Check period);

    std::size_t size() const { return capacities_.size(); }
    /// In Mb/s, summed over each period's checks.
    const CellValues& capacities() const { return capacities_; }
    std::size_t cell_of(LinkId link, Check check) const {
        return ((check / period_) * links_) + index_of(link);
    }
    LinkId link_of(std::size_t cell) const { return static_cast<LinkId>(cell % links_); }

    /// Sums of prices over time, each in constant time.
    class Prices {
    public:
        /// The grid must outlive them.
        Prices(const TimeGrid& grid, const CellValues& prices);
        double of(const Hold& hold) const {
            return before(hold.link, hold.until) - before(hold.link, hold.from);
        }

    private:
        double before(LinkId link, Check check) const {
            if (grid_->period_ == 1) return sums_[(check * grid_->links_) + index_of(link)];
            const std::size_t cell = grid_->cell_of(link, check);
            return sums_[cell] + ((check % grid_->period_) * prices_[cell]);
        }

        const TimeGrid* grid_;
        CellValues prices_;
        CellValues sums_;
    };

    /// Adds up holds, each in constant time.
    class Loads {
    public:
        /// The grid must outlive them.
        explicit Loads(const TimeGrid& grid)
            : grid_{&grid}, steps_(grid.size() + (2 * grid.links_)) {}
        void add(const Hold& hold, double mbps) {
            step(hold.link, hold.from, mbps);
            step(hold.link, hold.until, -mbps);
        }
        CellValues totals() const;

    private:
        void step(LinkId link, Check check, double mbps) {
            const std::size_t cell = grid_->cell_of(link, check);
            const Check missed = check % grid_->period_;
            steps_[cell] += mbps * (grid_->period_ - missed);
            steps_[cell + grid_->links_] += mbps * missed;
        }

        const TimeGrid* grid_;
        CellValues steps_; ///< how much each cell holds beyond the one before
    };

private:
    std::size_t links_;
    Check period_;
    CellValues capacities_;
};

} // namespace bidwidth
