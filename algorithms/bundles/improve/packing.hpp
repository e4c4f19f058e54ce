#pragma once

#include "algorithms/bundles/bundle_auction.hpp"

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

} // namespace bidwidth
