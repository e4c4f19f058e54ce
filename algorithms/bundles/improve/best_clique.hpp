#pragma once

#include "algorithms/bundles/improve/conflicts.hpp"
#include "algorithms/core/deadline.hpp"

namespace bidwidth {

struct Clique {
    ItemList items;
    bool is_optimal = false; ///< false if the deadline or the work ended the search
};

/// Branch and bound for the most valuable compatible items, to beat `start`, without any of that
/// bidder's. It is exact to 2^-47 of the largest value for each item. A unit of work takes about a
/// nanosecond.
Clique best_clique(const Packing& packing, const Conflicts& conflicts, const ItemList& start,
                   BidderId without, Deadline deadline, double most_work = 1e300);

} // namespace bidwidth
