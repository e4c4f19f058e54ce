#pragma once

#include "algorithms/online/tariff.hpp"

#include <memory>

namespace bidwidth {

/// A part of a forecast that stands for all later time too.
struct Cycle {
    double start = HUGE_VAL;
    double length = 1;

    /// How many lengths a time must go back to lie within the forecast.
    double turns_at(double time) const {
        return time > start ? std::floor((time - start) / length) : 0;
    }
};

/// A forecast's bids, in the order of their times.
class ExpectedBids {
public:
    ExpectedBids(std::size_t draws, Cycle cycle)
        : draws_{static_cast<double>(draws)}, cycle_{cycle} {}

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

    const Sums& sampled_by(double time) const;
    Sums due_by(double time) const;

    double draws_;
    Cycle cycle_;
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
    Outlook(LinkBandwidths capacities, double cell_length, double end, Cycle cycle);

    /// Adds a price for one Mb/s that is held at that instant.
    void add_price(LinkId link, double time, MoneyPerMbps price);
    /// Adds a sale of the LP, to a bid that was made at the time `auction`.
    void add_sale(LinkId link, Period period, double mbps, double auction);
    /// Smooths out the sampling noise of the forecast's draws.
    void finish(double usual_stay, std::size_t draws);

    double cell_length() const { return cell_length_; }
    /// The first cell that has no price at that time.
    std::size_t end_as_of(double time) const {
        return cells_ +
               (std::isinf(cycle_.start) ? 0 : static_cast<std::size_t>(time / cell_length_));
    }
    /// For each link: the price of one Mb/s for one unit of time, and the share that was sold.
    std::span<const double> prices_in(std::size_t cell) const { return row(prices_, cell); }
    std::span<const double> shares_in(std::size_t cell) const { return row(shares_, cell); }
    /// The mean over all links, and over the cells that have any sale.
    double mean_price() const { return mean_price_; }
    /// The part of a cell's volume that is sold after that time.
    double to_come(std::size_t cell, double time) const;

private:
    std::span<const double> row(const std::vector<double>& table, std::size_t cell) const {
        return std::span{table}.subspan(sampled(cell) * capacities_.size(), capacities_.size());
    }
    std::size_t cell_of(double time) const;
    /// The cell of the forecast that stands for this one.
    std::size_t sampled(std::size_t cell) const;
    void smooth_over_time(std::vector<double>& table, double reach) const;
    void pool_over_links(double own_part);

    LinkBandwidths capacities_;
    double cell_length_;
    std::size_t cells_;
    Cycle cycle_;
    std::vector<double> prices_;
    std::vector<double> shares_;
    /// For each cell, its volume by bins of notice; after finish(), the share in all earlier bins.
    std::vector<std::vector<double>> notices_;
    double mean_price_ = 0;
};

} // namespace bidwidth
