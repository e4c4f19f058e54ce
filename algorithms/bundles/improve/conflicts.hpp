#pragma once

#include "algorithms/bundles/improve/packing.hpp"

namespace bidwidth {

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

} // namespace bidwidth
