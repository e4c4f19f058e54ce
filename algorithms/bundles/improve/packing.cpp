#include "algorithms/bundles/improve/searches.hpp"
#include "algorithms/core/cancellation.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace bidwidth {
namespace {

void drop_plentiful_goods(Supplies left, IdVector<ItemId, Packing::Item>& items) {
    for (const Packing::Item& item : items) {
        for (const Part& part : item.bundle) {
            if (left[part.good] >= Units{}) left[part.good] -= part.quantity;
        }
    }
    for (Packing::Item& item : items)
        std::erase_if(item.bundle,
                      [&](const Part& part) -> bool { return left[part.good] >= Units{}; });
}

} // namespace

Packing::Packing(const BundleAuction& auction) : supplies{auction.supplies} {
    validate(auction);
    Money largest = 0;
    for (const BidderId bidder : auction.bids.ids()) {
        const std::vector<Offer>& offers = auction.bids[bidder].offers;
        const Units one = Units::from_bps(1);
        const GoodId own_good = offers.size() > 1 ? supplies.add(one) : GoodId{};
        for (std::size_t option = 0; option < offers.size(); ++option) {
            const Offer& offer = offers[option];
            if (!auction.within_cap(offer) || !fits(offer, auction.supplies)) continue;
            largest = std::max(largest, offer.value);
            const ItemId item = items.add({offer, bidder, option});
            if (offers.size() > 1) items[item].bundle.push_back({own_good, one});
        }
    }
    drop_plentiful_goods(supplies, items);
    wants.resize(supplies.size());
    for (const ItemId item : items.ids()) {
        if (largest > 0) items[item].value /= largest;
        for (const Part& part : items[item].bundle)
            wants[part.good].push_back({item, part.quantity});
    }
}

bool Packing::is_exclusive(GoodId good) const {
    Units least = supplies[good];
    for (const Want& want : wants[good]) {
        if (want.quantity + least <= supplies[good]) return false;
        least = std::min(least, want.quantity);
    }
    return true;
}

double Packing::value_of(const ItemList& winners) const {
    double value = 0;
    for (const ItemId winner : winners) value += items[winner].value;
    return value;
}

Allocation Packing::allocation_of(const ItemList& winners) const {
    Allocation allocation;
    for (const ItemId winner : winners)
        allocation.push_back({items[winner].bidder, {}, std::nullopt, items[winner].option});
    std::ranges::sort(allocation, {}, &Award::bidder);
    return allocation;
}

ItemList Packing::items_of(const Allocation& allocation) const {
    std::vector<std::pair<BidderId, std::size_t>> awarded;
    for (const Award& award : allocation) awarded.emplace_back(award.bidder, award.option);
    std::ranges::sort(awarded);
    ItemList winners;
    for (const ItemId item : items.ids()) {
        if (std::ranges::binary_search(awarded, std::pair{items[item].bidder, items[item].option}))
            winners.push_back(item);
    }
    return winners;
}

std::optional<Conflicts> Conflicts::of(const Packing& packing) {
    constexpr std::size_t most_items = 10'000;
    const std::size_t count = packing.items.size();
    if (count > most_items) return std::nullopt;
    for (const GoodId good : packing.wants.ids()) {
        if (!packing.is_exclusive(good)) return std::nullopt;
    }

    Conflicts conflicts{count};
    const auto bit_of = [](ItemId item) -> std::uint64_t {
        return std::uint64_t{1} << (index_of(item) % word_bits);
    };
    std::vector<std::uint64_t> rivals;
    for (const std::vector<Packing::Want>& wants : packing.wants) {
        throw_if_cancelled();
        rivals.assign(conflicts.row_words_, 0);
        for (const auto [item, quantity] : wants)
            rivals[index_of(item) / word_bits] |= bit_of(item);
        for (const auto [item, quantity] : wants) {
            std::uint64_t* row = &conflicts.words_[conflicts.word_of(item, ItemId{})];
            for (const std::uint64_t word : rivals) *row++ |= word;
        }
    }
    std::size_t pairs = 0;
    for (const ItemId item : packing.items.ids()) {
        conflicts.words_[conflicts.word_of(item, item)] |= bit_of(item);
        pairs += conflicts.count_for(item);
    }
    constexpr double least_share = 0.6;
    if (static_cast<double>(pairs) <= least_share * static_cast<double>(count * count))
        return std::nullopt;
    return conflicts;
}

std::size_t Conflicts::count_for(ItemId item) const {
    std::size_t count = 0;
    for (std::size_t word = 0; word < row_words_; ++word)
        count += static_cast<std::size_t>(std::popcount(words_[word_of(item, ItemId{}) + word]));
    return count;
}

} // namespace bidwidth
