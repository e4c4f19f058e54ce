#include "algorithms/online/booked_shares.hpp"

namespace bidwidth {

void BookedShares::add(Holding holding) {
    enter(holding);
    holdings_.push_back(std::move(holding));
}

void BookedShares::pass_time_to(double now) {
    now_ = now;
    rows_.erase(rows_.begin(), row_of(cell_of(now)));
    if (holdings_.size() <= 2 * holdings_when_pruned_) return;
    std::erase_if(holdings_,
                  [&](const Holding& holding) -> bool { return holding.period.finish <= now; });
    holdings_when_pruned_ = holdings_.size();
}

void BookedShares::set_cell_length(double length) {
    cell_length_ = length;
    rebuild();
}

void BookedShares::reset(std::vector<Holding> holdings) {
    holdings_ = std::move(holdings);
    rebuild();
}

void BookedShares::rebuild() {
    rows_ = {{cell_of(now_), std::vector<double>(capacities_.size())}};
    for (const Holding& holding : holdings_) {
        if (holding.period.finish > now_) enter(holding);
    }
}

/// A flow in progress counts from the start of the current cell, which would otherwise look partly
/// empty.
void BookedShares::enter(const Holding& holding) {
    const TimeCell first = cell_of(std::max(now_, holding.period.start));
    const double before = holding.period.start <= now_
                              ? 0
                              : (holding.period.start / cell_length_) - static_cast<double>(first);
    if (holding.period.is_endless()) {
        add_to_cells(holding, first, std::nullopt, 1);
    } else {
        const TimeCell last = cell_of(holding.period.finish);
        add_to_cells(holding, first, last, 1);
        add_to_cells(
            holding, last, last + 1,
            std::min(1.0, (holding.period.finish / cell_length_) - static_cast<double>(last)));
    }
    add_to_cells(holding, first, first + 1, -before);
}

void BookedShares::add_to_cells(const Holding& holding, TimeCell from,
                                std::optional<TimeCell> until, double part) {
    if (part == 0 || until == from) return;
    const auto split_at = [&](TimeCell cell) -> Rows::iterator {
        return rows_.try_emplace(cell, row_of(cell)->second).first;
    };
    const auto end = until ? split_at(*until) : rows_.end();
    for (auto row = split_at(from); row != end; ++row) {
        for (const LinkId link : holding.route)
            row->second[index_of(link)] += part * (holding.demand / capacities_[link]);
    }
}

} // namespace bidwidth
