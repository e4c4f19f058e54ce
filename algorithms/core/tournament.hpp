#pragma once

#include "algorithms/core/ids.hpp"

#include <algorithm>

namespace bidwidth {

/// A bidder's place in a greedy order. Ties go to the earlier bidder.
template <class Price>
struct Rank {
    Price ratio{};
    BidderId bidder = nobody;
    std::uint32_t position = 0; ///< the bid's index in the caller's own list

    bool beats(const Rank& other) const {
        return ratio != other.ratio ? other.ratio < ratio : bidder < other.bidder;
    }
};

/// The best of a fixed number of ranks, any of which can change in logarithmic time.
/// Unlike Boost's mutable heaps it is one flat array, so a copy is cheap.
template <class Price>
class Tournament {
public:
    explicit Tournament(std::size_t count)
        : count_{std::max<std::size_t>(count, 1)}, tree_(2 * count_) {}

    const Rank<Price>& leader() const { return tree_[1]; }
    const Rank<Price>& operator[](std::size_t place) const { return tree_[count_ + place]; }

    void set(std::size_t place, const Rank<Price>& rank) {
        std::size_t node = count_ + place;
        tree_[node] = rank;
        for (; node > 1; node /= 2) {
            // An index, not a branch: who wins is unpredictable.
            tree_[node / 2] =
                tree_[node ^ static_cast<std::size_t>(tree_[node ^ 1U].beats(tree_[node]))];
        }
    }

private:
    std::size_t count_;
    std::vector<Rank<Price>> tree_;
};

} // namespace bidwidth
