#pragma once

#include "algorithms/schemes/problems.hpp"

namespace bidwidth::knapsack {

struct Item {
    BidderId bidder;
    Amount quantity;
    Score score;
};

/// The best selection of some kind. Better is more score, then less weight, then less `order`.
struct Best {
    Score score = -1;
    Amount weight = 0;
    std::uint64_t order = 0;

    bool wins_tie_with(const Best& other) const {
        return weight != other.weight ? weight < other.weight : order <= other.order;
    }
};

struct Margin {
    Best without;
    Best with; ///< its score leaves the bidder's own out
};

enum class Margins : bool { for_the_selection, for_payments };

/// The best selections with and without each item, from tables of all prefixes and suffixes. The
/// better of the two is exact, and so are both if they tie. The worse may be too low, but for
/// payments `without` is always exact. Throws TooLarge rather than exceed `memory`.
std::vector<Margin> margins_of(const std::vector<Item>& items, Amount supply, Margins wanted,
                               Bytes memory);

/// An upper bound on any selection's score, from the linear relaxation.
Score relaxed_bound(const std::vector<Item>& items, Amount supply);

} // namespace bidwidth::knapsack
