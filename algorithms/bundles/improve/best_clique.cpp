#include "algorithms/bundles/improve/searches.hpp"

#include <bit>
#include <cmath>
#include <deque>
#include <limits>

namespace bidwidth {
namespace {

/// Tries each item as the most compatible one of the clique. The items that may join it are
/// numbered afresh, so that their sets take a few words.
class CliqueSearch {
public:
    CliqueSearch(const Packing& packing, const Conflicts& conflicts, const ItemList& start,
                 Deadline deadline, double most_work)
        : packing_{&packing}, conflicts_{&conflicts}, deadline_{deadline}, most_work_{most_work},
          found_{start, true} {
        for (const ItemId item : start) best_points_ += points_of(item);
    }

    Clique run(BidderId without) && {
        std::vector<std::pair<std::size_t, ItemId>> by_conflicts;
        for (const ItemId item : packing_->items.ids()) {
            if (packing_->items[item].bidder != without)
                by_conflicts.emplace_back(conflicts_->count_for(item), item);
        }
        std::ranges::sort(by_conflicts, std::greater{});
        for (auto root = by_conflicts.begin(); root != by_conflicts.end() && may_go_on(); ++root) {
            members_.clear();
            for (auto other = by_conflicts.begin(); other != root; ++other) {
                if (!conflicts_->between(root->second, other->second))
                    members_.emplace_back(points_of(other->second), other->second);
            }
            number_the_members();
            clique_.assign(1, root->second);
            extend(points_of(root->second));
        }
        return std::move(found_);
    }

private:
    using Word = std::uint64_t;
    using Set = std::vector<Word>;
    static constexpr std::size_t word_bits = 64;

    struct Branch {
        std::size_t member;
        std::int64_t bound; ///< on a clique of this member and those before it
    };
    struct Level {
        Set candidates;
        std::vector<Branch> branches;
    };

    /// Whole numbers, so that a colour covers a value to the last bit and no sum is rounded.
    std::int64_t points_of(ItemId item) const {
        return std::llround(packing_->items[item].value * 0x1p47);
    }
    static Word bit_of(std::size_t member) { return Word{1} << (member % word_bits); }
    static std::size_t first_in(std::size_t word, Word bits) {
        return (word * word_bits) + static_cast<std::size_t>(std::countr_zero(bits));
    }

    bool may_go_on() {
        constexpr double work_between_clocks = 1e6;
        if (work_ >= next_clock_) {
            next_clock_ = work_ + work_between_clocks;
            found_.is_optimal = work_ < most_work_ && !has_passed(deadline_);
        }
        return found_.is_optimal;
    }

    /// The least valuable come first, which the colouring then covers cheaply.
    void number_the_members() {
        std::ranges::sort(members_);
        const std::size_t count = members_.size();
        words_ = (count / word_bits) + 1;
        compatible_.assign(count * words_, 0);
        uncovered_.resize(count);
        Set& all = levels_.front().candidates;
        all.assign(words_, 0);
        for (std::size_t one = 0; one < count; ++one) {
            all[one / word_bits] |= bit_of(one);
            for (std::size_t other = 0; other < count; ++other) {
                if (!conflicts_->between(members_[one].second, members_[other].second))
                    compatible_[(one * words_) + (other / word_bits)] |= bit_of(other);
            }
        }
        work_ += static_cast<double>(2 * count * count);
    }

    /// Covers the candidates' points with colours: sets of items that all conflict, of which a
    /// clique has at most one. Lists the candidates that `affordable` points leave uncovered.
    void colour(Level& level, std::int64_t affordable) {
        level.branches.clear();
        std::size_t left = 0;
        std::int64_t total = 0;
        for (std::size_t word = 0; word < words_; ++word) {
            for (Word bits = level.candidates[word]; bits != 0; bits &= bits - 1, ++left) {
                const std::size_t member = first_in(word, bits);
                total += uncovered_[member] = members_[member].first;
            }
        }
        if (total <= affordable) return;
        open_ = level.candidates;
        for (std::int64_t bound = 0; left > 0;) {
            const std::int64_t least = next_colour();
            bound += least;
            for (const std::size_t member : colour_) {
                uncovered_[member] -= least;
                if (uncovered_[member] > 0) continue;
                open_[member / word_bits] &= ~bit_of(member);
                --left;
                if (bound > affordable) level.branches.push_back({member, bound});
            }
        }
    }

    /// Returns the least of its members' uncovered points.
    std::int64_t next_colour() {
        colour_.clear();
        free_ = open_;
        std::int64_t least = std::numeric_limits<std::int64_t>::max();
        for (std::size_t word = 0; word < words_; ++word) {
            while (free_[word] != 0) {
                const std::size_t member = first_in(word, free_[word]);
                free_[word] &= free_[word] - 1;
                colour_.push_back(member);
                least = std::min(least, uncovered_[member]);
                const Word* const row = &compatible_[member * words_];
                for (std::size_t later = word; later < words_; ++later) free_[later] &= ~row[later];
            }
        }
        work_ += static_cast<double>((colour_.size() + 1) * (words_ + 6));
        return least;
    }

    void extend(std::int64_t points) {
        if (points > best_points_) {
            best_points_ = points;
            found_.items = clique_;
        }
        if (levels_.size() == clique_.size()) levels_.emplace_back();
        Level& level = levels_[clique_.size() - 1];
        Set& next = levels_[clique_.size()].candidates;
        next.resize(words_);
        colour(level, best_points_ - points);
        for (; !level.branches.empty() && may_go_on(); level.branches.pop_back()) {
            const auto [member, bound] = level.branches.back();
            if (points + bound <= best_points_) return;
            level.candidates[member / word_bits] &= ~bit_of(member);
            for (std::size_t word = 0; word < words_; ++word)
                next[word] = level.candidates[word] & compatible_[(member * words_) + word];
            clique_.push_back(members_[member].second);
            extend(points + members_[member].first);
            clique_.pop_back();
        }
    }

    const Packing* packing_;
    const Conflicts* conflicts_;
    Deadline deadline_;
    double most_work_;
    Clique found_;
    std::int64_t best_points_ = 0;
    double work_ = 0;
    double next_clock_ = 0;

    std::vector<std::pair<std::int64_t, ItemId>> members_; ///< with their points
    std::size_t words_ = 0;
    std::vector<Word> compatible_; ///< a row for each member
    ItemList clique_;
    std::deque<Level> levels_{Level{}}; ///< by the clique's size; growing moves none of them
    std::vector<std::int64_t> uncovered_;
    Set open_;
    Set free_;
    std::vector<std::size_t> colour_;
};

} // namespace

Clique best_clique(const Packing& packing, const Conflicts& conflicts, const ItemList& start,
                   BidderId without, Deadline deadline, double most_work) {
    return CliqueSearch{packing, conflicts, start, deadline, most_work}.run(without);
}

} // namespace bidwidth
