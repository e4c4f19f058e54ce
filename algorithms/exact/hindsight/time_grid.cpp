#include "algorithms/exact/hindsight/time_grid.hpp"

#include <algorithm>

namespace bidwidth {

TimeGrid::TimeGrid(const Network& network, Check checks, Check period)
    : links_{network.links().size()}, period_{period} {
    for (Check first = 0; first < checks; first += period) {
        for (const Link& link : network.links())
            capacities_.push_back(link.capacity.mbps() * std::min(period, checks - first));
    }
}

TimeGrid::Prices::Prices(const TimeGrid& grid, const CellValues& prices)
    : grid_{&grid}, prices_{prices}, sums_(grid.size() + grid.links_) {
    prices_.resize(sums_.size()); // a hold may end one past the last check
    for (std::size_t cell = 0; cell < grid.size(); ++cell)
        sums_[cell + grid.links_] = sums_[cell] + (grid.period_ * prices[cell]);
}

CellValues TimeGrid::Loads::totals() const {
    CellValues totals{steps_.begin(), steps_.begin() + static_cast<std::ptrdiff_t>(grid_->size())};
    for (std::size_t cell = grid_->links_; cell < totals.size(); ++cell)
        totals[cell] += totals[cell - grid_->links_];
    return totals;
}

} // namespace bidwidth
