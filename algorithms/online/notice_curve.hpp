#pragma once

#include <cstddef>
#include <vector>

namespace bidwidth {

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

} // namespace bidwidth
