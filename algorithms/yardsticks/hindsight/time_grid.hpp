#pragma once

#include "algorithms/yardsticks/hindsight/episode.hpp"

namespace bidwidth {

/// The moments at which capacity is checked, counted from 0.
using Check = std::uint32_t;

/// One link, held from a check up to, but not at, another.
struct Hold {
    LinkId link{};
    Check from = 0;
    Check until = 0;
    float share = 1; ///< of each of those cells, for a booking

    bool operator==(const Hold&) const = default;
};

/// When flows end, and which moments need a capacity check: only those after which a load can fall.
/// With bookings, every moment has one.
class Timeline {
public:
    /// The episode must outlive it.
    explicit Timeline(const Episode& episode);

    /// The first moment at which a flow that starts at `start` has ended, or one past the last.
    MomentId end_of(const LastingBid& bid, MomentId start) const;
    /// The first moment after this one that has a failure, or one past the last.
    MomentId next_failure(MomentId moment) const { return next_failure_[moment]; }
    /// The first check at or after a moment, which may be one past the last.
    Check check_at(MomentId moment) const { return checks_before_[moment]; }
    Check check_count() const { return *(checks_before_.end() - 1); }
    /// The median number of checks that a flow lasts.
    Check median_stay() const;

private:
    const Episode* episode_;
    IdVector<MomentId, Check> checks_before_;
    IdVector<MomentId, MomentId> next_failure_;
};

/// A number for each link in each period: its price for one Mb/s at one check, or its load summed
/// over the period's checks.
using CellValues = std::vector<double>;

/// Groups neighbouring checks into periods, in which a link has one price. Only a period's mean
/// load then has to fit. That is a relaxation, so it still gives a bound, and unlike dropping
/// checks it misses no short flow.
class TimeGrid {
public:
    /// `starts` has the first check of each period, and then the number of checks.
    TimeGrid(const Network& network, std::vector<Check> starts);

    std::size_t size() const { return capacities_.size(); }
    /// In Mb/s, summed over each period's checks.
    const CellValues& capacities() const { return capacities_; }
    std::size_t cell_of(LinkId link, Check check) const {
        return (periods_[check] * links_) + index_of(link);
    }
    LinkId link_of(std::size_t cell) const { return static_cast<LinkId>(cell % links_); }

    /// Sums of prices over time, each in constant time.
    class Prices {
    public:
        /// The grid must outlive them.
        Prices(const TimeGrid& grid, const CellValues& prices);
        double of(const Hold& hold) const {
            return static_cast<double>(hold.share) *
                   (before(hold.link, hold.until) - before(hold.link, hold.from));
        }

    private:
        double before(LinkId link, Check check) const {
            if (!grid_->merges_checks_) return sums_[(check * grid_->links_) + index_of(link)];
            const std::size_t cell = grid_->cell_of(link, check);
            return sums_[cell] + (grid_->place_in_period(check) * prices_[cell]);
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
            : grid_{&grid}, steps_(grid.size() + grid.links_),
              missed_(grid.merges_checks_ ? steps_.size() : 0) {}
        void add(const Hold& hold, double mbps) {
            mbps *= static_cast<double>(hold.share);
            step(hold.link, hold.from, mbps);
            step(hold.link, hold.until, -mbps);
        }
        CellValues totals() const;

    private:
        void step(LinkId link, Check check, double mbps) {
            const std::size_t cell = grid_->cell_of(link, check);
            steps_[cell] += mbps;
            if (grid_->merges_checks_) missed_[cell] += mbps * grid_->place_in_period(check);
        }

        const TimeGrid* grid_;
        CellValues steps_;  ///< the change in load, as if it came at the start of its period
        CellValues missed_; ///< the part of a step that comes later in its period
    };

private:
    Check place_in_period(Check check) const { return check - starts_[periods_[check]]; }
    Check length_of(std::size_t period) const { return starts_[period + 1] - starts_[period]; }

    std::size_t links_;
    std::vector<Check> starts_;
    std::vector<std::uint32_t> periods_; ///< of each check, and of one past the last
    bool merges_checks_;
    CellValues capacities_;
};

/// The starts for a grid that has a period for each check.
std::vector<Check> single_checks(const Timeline& timeline);
/// The starts for a grid whose periods are a small part of the median stay. A period also ends on
/// either side of a burst of arrivals, and at a failure if bids have started in it.
std::vector<Check> merged_checks(const Episode& episode, const Timeline& timeline);

} // namespace bidwidth
