#pragma once

#include "algorithms/core/allocation.hpp"

namespace bidwidth {

/// What a local search found.
struct Improvement {
    Allocation allocation;  ///< without payments
    bool cut_short = false; ///< whether the deadline ended the search
};

} // namespace bidwidth
