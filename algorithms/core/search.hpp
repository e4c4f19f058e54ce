#pragma once

// What the local searches on networks and on bundles share. Only their own files include it.

#include "algorithms/core/search_rules.hpp"

#include <boost/random/mersenne_twister.hpp>

#include <algorithm>

namespace bidwidth {

/// A search ends when it has used up its steps or its work. Each search counts work in its own
/// units, and not by the clock, so that its result repeats.
struct SearchBudget {
    std::uint64_t steps = 0;
    double work = 1e300;

    /// From 1 at the start to 0 or less at the end.
    double share_left(std::uint64_t steps_done, double work_done) const {
        if (steps_done >= steps) return 0;
        return 1 - std::max(static_cast<double>(steps_done) / static_cast<double>(steps),
                            work_done / work);
    }
};

/// A generator of its own for a search, which draws far too often to go through a RandomSource.
class SearchRandom {
public:
    /// Takes one number from the source.
    explicit SearchRandom(const RandomSource& random)
        : bits_{static_cast<std::uint64_t>(random() * 0x1p53)} {}

    /// In [0, 1).
    double draw() {
        return static_cast<double>(static_cast<std::int64_t>(bits_() >> 11U)) * 0x1p-53;
    }
    std::size_t below(std::size_t count) {
        return static_cast<std::size_t>(draw() * static_cast<double>(count));
    }

private:
    boost::random::mt19937_64 bits_;
};

} // namespace bidwidth
