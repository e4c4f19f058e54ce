#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/core/search.hpp"
#include "algorithms/core/search_rules.hpp"

namespace bidwidth {

enum class ItemId : std::uint32_t {};
using ItemList = std::vector<ItemId>;

/// Winner determination as plain packing. Each offer that could win is an item, and a good with one
/// unit keeps an XOR bidder's offers apart. Goods that cannot run out are in no item.
struct Packing {
    /// Its value is a share of the largest.
    struct Item : Offer {
        BidderId bidder{};
        std::size_t option = 0;
    };
    struct Want {
        ItemId item;
        Units quantity;
    };

    explicit Packing(const BundleAuction& auction);

    /// Whether no two of the items that want the good fit into it together.
    bool is_exclusive(GoodId good) const;
    double value_of(const ItemList& winners) const;
    /// In the bidders' order.
    Allocation allocation_of(const ItemList& winners) const;
    ItemList items_of(const Allocation& allocation) const;

    Supplies supplies;
    IdVector<ItemId, Item> items;
    IdVector<GoodId, std::vector<Want>> wants;
};

/// Which pairs of items exclude each other, where that decides everything: an allocation is a
/// clique of compatible items.
class Conflicts {
public:
    /// Empty unless every good is exclusive, and most pairs conflict. The LP is then a poor bound,
    /// and a search over cliques far quicker than the integer program.
    static std::optional<Conflicts> of(const Packing& packing);

    /// An item conflicts with itself.
    bool between(ItemId one, ItemId other) const {
        return (words_[word_of(one, other)] >> (index_of(other) % word_bits) & 1U) != 0;
    }
    std::size_t count_for(ItemId item) const;

private:
    static constexpr std::size_t word_bits = 64;

    explicit Conflicts(std::size_t items)
        : row_words_{(items / word_bits) + 1}, words_(items * row_words_) {}
    std::size_t word_of(ItemId one, ItemId other) const {
        return (index_of(one) * row_words_) + (index_of(other) / word_bits);
    }

    std::size_t row_words_;
    std::vector<std::uint64_t> words_;
};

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
