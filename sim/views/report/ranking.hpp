#pragma once

#include "sim/results/means.hpp"

namespace bidwidth {

/// The mechanisms that have a welfare in one setting, the best first. It is never empty.
class Ranking {
public:
    Ranking(std::vector<const Means*> rows, bool is_reverse);

    const std::vector<const Means*>& rows() const { return rows_; }
    const Means& best() const { return *rows_.front(); }
    /// Null if it did not run here.
    const Means* find(const std::string& mechanism) const;

    /// Whether one is ahead of the other by more than the interval of their paired difference.
    bool beats(const Means& one, const Means& other) const;
    bool are_equal(const Means& one, const Means& other) const;
    /// Null if none does. It need not be `best()`, whose lead may be within its interval.
    const Means* best_that_beats(const Means& other) const;
    /// Whether it ran here, and no other beats it.
    bool is_unbeaten(const std::string& mechanism) const;

private:
    double score_of(const Means& row) const;

    std::vector<const Means*> rows_;
    Metric metric_ = "net_welfare";
    bool is_reverse_;
};

/// One for each topology and setting in which some mechanism has a welfare, in the rows' order.
std::vector<Ranking> rankings_of(const std::vector<Means>& rows, bool is_reverse);

/// The relative gain of `one` over `other` in welfare or cost. Empty if `other` has 0 on some seed.
Sample gain_of(const Means& one, const Means& other);

} // namespace bidwidth
