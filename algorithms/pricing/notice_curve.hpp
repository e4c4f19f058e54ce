#pragma once

#include <cstddef>
#include <vector>

namespace bidwidth {

/// How far ahead volume is asked for. Notice is counted in cells, and kept in bins that are one
/// cell wide at first and then ever wider.
class NoticeCurve {
public:
    static std::size_t bin_of(double notice);
    static double start_of(std::size_t bin);

    /// Adds a rate that is held from one notice to another.
    void add(double from, double until, double rate);
    /// For cells that are so many times as long.
    void rescale(double factor);

    bool empty() const { return sums_.back() <= 0; }
    /// The share of all volume that had less notice.
    double share_below(double notice) const {
        return empty() && notice > 0 ? 1 : share_below(sums_, notice);
    }
    /// The same for any volumes, summed over the bins before each.
    static double share_below(const std::vector<double>& sums, double notice);
    /// No volume had more notice.
    double longest() const { return start_of(sums_.size() - 1); }

private:
    std::vector<double> sums_{0}; ///< of the volume in the bins before each
};

} // namespace bidwidth
