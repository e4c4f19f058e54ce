#pragma once

#include "algorithms/online/tariff.hpp"

#include <map>

namespace bidwidth {

/// Cell c lasts from c to c + 1 times the cell length.
using TimeCell = std::int64_t;

/// The share of each link that is held, as a mean over each cell of time. It keeps a row only where
/// something changes.
class BookedShares {
public:
    /// Each row holds from its cell until the next row's.
    using Rows = std::map<TimeCell, std::vector<double>>;

    explicit BookedShares(LinkBandwidths capacities) : capacities_{std::move(capacities)} {
        rebuild();
    }

    double cell_length() const { return cell_length_; }
    TimeCell cell_of(double time) const {
        constexpr double last = 0x1p61;
        return static_cast<TimeCell>(std::min(std::floor(time / cell_length_), last));
    }
    const Rows& rows() const { return rows_; }
    Rows::const_iterator row_of(TimeCell cell) const { return std::prev(rows_.upper_bound(cell)); }

    void add(Holding holding);
    /// No later call may name an earlier time.
    void pass_time_to(double now);
    void set_cell_length(double length);
    void reset(std::vector<Holding> holdings);

private:
    void rebuild();
    void enter(const Holding& holding);
    void add_to_cells(const Holding& holding, TimeCell from, std::optional<TimeCell> until,
                      double part);

    LinkBandwidths capacities_;
    double cell_length_ = 1;
    double now_ = 0;
    std::vector<Holding> holdings_;
    std::size_t holdings_when_pruned_ = 0;
    Rows rows_;
};

} // namespace bidwidth
