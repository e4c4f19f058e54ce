#include "algorithms/online/forecast_error.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// Shrinks the factor exp(log) towards 1, given the standard error of `log`. The result is 1 within
/// 2.5 standard errors, and tends to exp(log) far beyond them.
double beyond_chance(double log, double error) {
    const double margin = 2.5 * error;
    return std::abs(log) <= margin ? 1 : std::exp(log - (margin * margin / log));
}

} // namespace

void ExpectedBids::Sums::add(Money value, Bandwidth demand, double stay) {
    ++count;
    if (value <= 0 || stay <= 0) return;
    const double log = std::log(value) - std::log(demand.mbps() * (std::isinf(stay) ? 1 : stay));
    ++valued;
    logs += log;
    squares += log * log;
}

void ExpectedBids::add(double time, Money value, Bandwidth demand, double stay) {
    times_.push_back(time);
    sums_.push_back(sums_.back());
    sums_.back().add(value, demand, stay);
}

void ForecastError::observe(const Answered& bid, double time) {
    if (bid.will_bid_again) return;
    seen_.add(bid.value, bid.demand, bid.stay);
    const std::vector<double>& times = expected_->times_;
    const ExpectedBids::Sums& due = expected_->sums_[static_cast<std::size_t>(
        std::ranges::upper_bound(times, time) - times.begin())];
    if (due.valued == 0 || seen_.valued == 0) return;
    rate_factor_ = beyond_chance(std::log(seen_.count * expected_->draws_ / due.count),
                                 std::sqrt((1 / seen_.count) + (1 / due.count)));
    // The floor on the spread keeps rounding from counting as a difference.
    value_factor_ =
        beyond_chance((seen_.logs / seen_.valued) - (due.logs / due.valued),
                      std::max(spread(), 0.01) * std::sqrt((1 / seen_.valued) + (1 / due.valued)));
}

double ForecastError::spread() const {
    const ExpectedBids::Sums& all = expected_->sums_.back();
    if (all.valued == 0) return 0;
    const double mean = all.logs / all.valued;
    return std::sqrt(std::max(0.0, (all.squares / all.valued) - (mean * mean)));
}

} // namespace bidwidth
