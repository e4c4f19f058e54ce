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

} // namespace bidwidth
