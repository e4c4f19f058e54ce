#pragma once

#include "algorithms/core/wide_float.hpp"

#include <algorithm>
#include <vector>

namespace bidwidth {

/// On an undirected network no tree costs less than this share of the terminals' spanning weight.
inline double least_share_of_spanning(std::size_t terminals) {
    constexpr double room_for_rounding = 1 - 1e-9;
    const auto k = static_cast<double>(terminals);
    return room_for_rounding * k / ((2 * k) - 2);
}

/// Distances among a few terminals, by their positions.
template <class Price>
class TerminalDistances {
public:
    void reset(std::size_t terminals) {
        count_ = terminals;
        entries_.assign(terminals * terminals, Price{});
    }
    std::size_t size() const { return count_; }
    Price operator()(std::size_t a, std::size_t b) const { return entries_[(a * count_) + b]; }
    void set(std::size_t a, std::size_t b, Price distance) {
        entries_[(a * count_) + b] = entries_[(b * count_) + a] = distance;
    }

    /// The weight of the cheapest spanning tree, by Prim's algorithm. Its edges are added from the
    /// lightest, so that the sum never falls when a distance rises.
    Price spanning_weight() {
        outside_.clear();
        for (std::size_t other = 1; other < count_; ++other)
            outside_.push_back({(*this)(0, other), other});
        for (auto next = outside_.begin(); next != outside_.end(); ++next) {
            std::iter_swap(next, std::ranges::min_element(next, outside_.end(), {}, &Outside::gap));
            for (auto rest = next + 1; rest != outside_.end(); ++rest) {
                rest->gap = std::min(rest->gap, (*this)(next->terminal, rest->terminal));
            }
        }
        std::ranges::sort(outside_, {}, &Outside::gap);
        Price total{};
        for (const Outside& joined : outside_) total = total + joined.gap;
        return total;
    }

    /// The cost of joining each terminal to the nearest of those before it.
    Price weight_in_order() const {
        Price total{};
        for (std::size_t later = 1; later < count_; ++later) {
            Price gap = unavailable<Price>;
            for (std::size_t earlier = 0; earlier < later; ++earlier)
                gap = std::min(gap, (*this)(earlier, later));
            total = total + gap;
        }
        return total;
    }

private:
    struct Outside {
        Price gap;
        std::size_t terminal;
    };

    std::size_t count_ = 0;
    std::vector<Price> entries_;
    std::vector<Outside> outside_;
};

} // namespace bidwidth
