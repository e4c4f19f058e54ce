#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace bidwidth {

/// The geometric mean of positive numbers, and the standard deviation of their logarithms.
class LogMoments {
public:
    /// Ignores numbers that are not positive and finite.
    void add(double number) {
        if (number <= 0 || !std::isfinite(number)) return;
        // Relative to the first, so that a common factor changes no rounding that matters.
        if (count_ == 0) first_ = number;
        const double log = std::log(number / first_);
        const double step = log - mean_;
        mean_ += step / ++count_;
        squares_ += step * (log - mean_);
    }

    double count() const { return count_; }
    /// The geometric mean, or 0 before the first number.
    double typical() const { return first_ * std::exp(mean_); }
    double deviation() const { return count_ > 1 ? std::sqrt(squares_ / (count_ - 1)) : 0; }

private:
    double count_ = 0;
    double first_ = 0;
    double mean_ = 0;
    double squares_ = 0;
};

/// The distribution of booked volume by notice, the time from a booking to its use. Notice is
/// counted in cells of time, and kept in bins that are one cell wide at first and then ever wider.
class NoticeCurve {
public:
    static std::size_t bin_of(double notice);
    static double start_of(std::size_t bin);

    /// Adds a rate that is held from one notice to another.
    void add(double from, double until, double rate);
    /// Converts the curve to cells that are `factor` times as long.
    void rescale(double factor);

    bool empty() const { return sums_.back() <= 0; }
    /// The share of all volume that had less notice.
    double share_below(double notice) const {
        return empty() && notice > 0 ? 1 : share_below(sums_, notice);
    }
    /// The same for any histogram. `sums[bin]` is the volume in all earlier bins.
    static double share_below(const std::vector<double>& sums, double notice);
    /// An upper bound on the notice of all volume so far.
    double longest() const { return start_of(sums_.size() - 1); }

private:
    std::vector<double> sums_{0}; ///< for each bin, the volume in all earlier bins
};

// What the two tariffs that follow the pace of bookings share. The constants were tuned on
// generated workloads.

/// About how many times prices change within a usual stay, if rounds are short enough.
inline constexpr double cells_in_a_stay = 7;
/// Caps the exponent of a price, so that sums of prices stay finite.
inline constexpr double largest_price_exponent = 200;

/// The usual stay: an estimate of the mean flow duration that is robust to a few very long flows.
inline double usual_stay_of(const LogMoments& stays) {
    return 1.5 * stays.typical();
}

/// Prices get steeper as less of a cell's volume is still to come, since a lead in bookings is then
/// more likely to last.
inline double steepness_with(double steepness, double to_come) {
    constexpr double noise_at_the_end = 0.12;
    return steepness / std::sqrt(to_come + noise_at_the_end);
}

/// `own_share` is the bid's demand over the link's capacity.
inline double price_at_pace(double base, double exponent, double own_share) {
    constexpr double toll = 0.03;      // keeps routes short where links are cheap
    constexpr double surcharge = 1.45; // for the room that the bid takes itself
    return (toll + (base * std::exp(std::min(exponent, largest_price_exponent)))) *
           (1 + (surcharge * own_share));
}

} // namespace bidwidth
