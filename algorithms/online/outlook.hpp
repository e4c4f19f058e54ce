#pragma once

#include "algorithms/online/tariff.hpp"

namespace bidwidth {

/// The price and the utilization of each link in each cell of time, in the hindsight LP of a
/// forecast. Add all prices and sales, and call finish() before reading it.
class Outlook {
public:
    Outlook(LinkBandwidths capacities, double cell_length, double end);

    /// Adds a price for one Mb/s that is held at that instant.
    void add_price(LinkId link, double time, MoneyPerMbps price);
    /// Adds a sale of the LP, to a bid that was made at the time `auction`.
    void add_sale(LinkId link, Period period, double mbps, double auction);
    /// Smooths out the sampling noise of the forecast's draws.
    void finish(double usual_stay, std::size_t draws);

    double cell_length() const { return cell_length_; }
    std::size_t cell_count() const { return cells_; }
    /// For each link: the price of one Mb/s for one unit of time, and the share that was sold.
    std::span<const double> prices_in(std::size_t cell) const { return row(prices_, cell); }
    std::span<const double> shares_in(std::size_t cell) const { return row(shares_, cell); }
    /// The mean over all links, and over the cells that have any sale.
    double mean_price() const { return mean_price_; }
    /// The part of a cell's volume that is sold after that time.
    double to_come(std::size_t cell, double time) const;

private:
    std::span<const double> row(const std::vector<double>& table, std::size_t cell) const {
        return std::span{table}.subspan(cell * capacities_.size(), capacities_.size());
    }
    std::size_t cell_of(double time) const;
    void smooth_over_time(std::vector<double>& table, double reach) const;
    void pool_over_links(double own_part);

    LinkBandwidths capacities_;
    double cell_length_;
    std::size_t cells_;
    std::vector<double> prices_;
    std::vector<double> shares_;
    /// For each cell, its volume by bins of notice; after finish(), the share in all earlier bins.
    std::vector<std::vector<double>> notices_;
    double mean_price_ = 0;
};

} // namespace bidwidth
