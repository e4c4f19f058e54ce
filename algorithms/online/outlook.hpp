#pragma once

#include "algorithms/online/tariff.hpp"

#include <memory>

namespace bidwidth {

/// A forecast's bids, in the order of their times.
class ExpectedBids {
public:
    explicit ExpectedBids(std::size_t draws) : draws_{static_cast<double>(draws)} {}

    void add(double time, Money value, Bandwidth demand, double stay);

private:
    friend class ForecastError;
    /// Running sums over the bids. The logarithms are of the value per Mb/s and time unit.
    struct Sums {
        double count = 0;
        double valued = 0;
        double logs = 0;
        double squares = 0;

        void add(Money value, Bandwidth demand, double stay);
    };

    double draws_;
    std::vector<double> times_;
    std::vector<Sums> sums_{Sums{}};
};

/// How the bids so far differ from those that the forecast has by the same time. A difference that
/// is not statistically significant is ignored.
class ForecastError {
public:
    explicit ForecastError(std::shared_ptr<const ExpectedBids> expected)
        : expected_{std::move(expected)} {}

    /// Called after each bid.
    void observe(const Answered& bid, double time);

    double value_factor() const { return value_factor_; }
    double rate_factor() const { return rate_factor_; }
    /// The standard deviation of the logarithms of all the forecast's values.
    double spread() const;

private:
    std::shared_ptr<const ExpectedBids> expected_;
    ExpectedBids::Sums seen_;
    double value_factor_ = 1;
    double rate_factor_ = 1;
};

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
