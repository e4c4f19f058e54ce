#pragma once

#include "algorithms/bundles/improve/packing.hpp"
#include "algorithms/core/deadline.hpp"
#include "algorithms/core/search.hpp"

namespace bidwidth {

struct FoundItems {
    ItemList winners; ///< they fit together
    /// What each item would cost the others, by the messages that led to these winners.
    IdVector<ItemId, double> prices{};
    bool cut_short = false; ///< by the deadline
};

// A unit of these searches' work takes about a nanosecond.

/// Max-product message passing, from many starts. A step is one sweep over the goods.
FoundItems pass_messages(const Packing& packing, SearchBudget budget, SearchRandom& random,
                         Deadline deadline);

/// Simulated annealing. The result is worth no less than the start, but for rounding.
FoundItems anneal(const Packing& packing, FoundItems start, SearchBudget budget,
                  SearchRandom& random, Deadline deadline);

} // namespace bidwidth
