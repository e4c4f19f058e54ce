#pragma once

#include "algorithms/bundles/improve/conflicts.hpp"
#include "algorithms/bundles/improve/packing.hpp"
#include "algorithms/core/search.hpp"
#include "algorithms/core/search_rules.hpp"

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
