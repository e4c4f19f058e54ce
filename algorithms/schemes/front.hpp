#pragma once

#include "algorithms/schemes/problems.hpp"

namespace bidwidth {

/// The Pareto front of partial solutions by weight and gain: the sparse table of the dynamic
/// programs. It has at most one for each gain, and one for each weight. Of two that are equal in
/// both, the one with the earlier bidders stays.
class Front {
public:
    /// An empty front. It throws TooLarge rather than grow beyond `memory`.
    Front(std::size_t bidders, Bytes memory);
    /// A front with one solution, which selects nobody.
    Front start() const;

    bool empty() const { return points_.empty(); }
    Bytes bytes() const {
        return static_cast<Bytes>(points_.size()) * bytes_per_point(words_ * word_bits);
    }
    static Bytes bytes_per_point(std::size_t bidders);

    /// Adds `weight`, `gain` and `bidder` (unless `nobody`) to each solution, and keeps those that
    /// weigh at most `limit`.
    Front extended(BidderId bidder, Amount weight, Score gain, Amount limit) const;
    /// Returns whether any of the other's solutions is kept.
    bool merge(const Front& other);
    /// Merges in every union of one solution from each, up to `limit`.
    void merge_unions(const Front& first, const Front& second, Amount limit);

    /// The solution with the most gain.
    std::optional<Selection> best() const;

private:
    using Word = std::uint64_t;
    static constexpr std::size_t word_bits = 64;

    struct Point {
        Amount weight;
        Score gain;
    };

    std::span<const Word> members(std::size_t point) const {
        return {members_.data() + (point * words_), words_};
    }
    Front extended(std::span<const Word> bidders, Point step, Amount limit) const;

    std::size_t words_;
    Bytes memory_;
    std::vector<Point> points_; ///< increasing in both
    std::vector<Word> members_; ///< a row of bits for each, with the earliest bidder highest
};

} // namespace bidwidth
