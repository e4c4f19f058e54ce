#include "algorithms/bundles/improve/conflicts.hpp"

#include "algorithms/core/cancellation.hpp"

#include <bit>

namespace bidwidth {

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
