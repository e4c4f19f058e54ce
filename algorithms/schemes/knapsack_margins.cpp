#include "algorithms/schemes/knapsack_margins.hpp"

#include "algorithms/core/cancellation.hpp"

#include <boost/container/vector.hpp>
#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <cmath>
#include <span>

namespace bidwidth::knapsack {
namespace {

/// The linear relaxation, and the greedy selection that comes with it.
struct Relaxed {
    double price = 0; ///< the score per unit of the first item that does not fit
    double bound = 0;
    double greedy = 0;

    Relaxed(std::vector<Item> items, Amount supply) {
        const auto density = [](const Item& item) -> double {
            return static_cast<double>(item.score) / static_cast<double>(item.quantity);
        };
        std::ranges::sort(items, std::greater{}, density);
        Amount left = supply;
        for (const Item& item : items) {
            if (item.quantity > left && price == 0) price = density(item);
            if (item.quantity > left) continue;
            left -= item.quantity;
            greedy += static_cast<double>(item.score);
        }
        bound = price * static_cast<double>(supply);
        for (const Item& item : items) bound += std::max(0.0, surplus(item));
    }
    double surplus(const Item& item) const {
        return static_cast<double>(item.score) - (price * static_cast<double>(item.quantity));
    }
};

constexpr double room_for_rounding = 1e-9;

/// `Sum` is the narrowest type that holds all scores together.
template <class Sum>
class MarginFinder {
public:
    MarginFinder(std::vector<Item> items, Amount supply, Bytes memory)
        : items_{std::move(items)}, supply_{supply}, relaxed_{items_, supply},
          block_{static_cast<std::size_t>(std::sqrt(static_cast<double>(items_.size()))) + 1},
          most_states_{memory / static_cast<Bytes>(((3 * block_) + 6) * sizeof(State))} {
        for (const Item& item : items_) total_score_ += static_cast<double>(item.score);
    }

    std::vector<Margin> find() {
        double largest_score = 0;
        double largest_surplus = 0;
        for (const Item& item : items_) {
            largest_score = std::max(largest_score, static_cast<double>(item.score));
            largest_surplus = std::max(largest_surplus, relaxed_.surplus(item));
        }
        // Taking a bidder out costs at most its score, but usually little more than its surplus.
        const double certain = relaxed_.greedy - largest_score;
        const double likely = relaxed_.bound - largest_surplus - (largest_score / 8);
        if (likely > certain) {
            std::vector<Margin> margins = find_down_to(likely);
            if (std::ranges::all_of(margins, [&](const Margin& margin) -> bool {
                    return static_cast<double>(margin.without.score) >= likely;
                }))
                return margins;
        }
        return find_down_to(certain);
    }

private:
    /// Finds the margins. They are exact for every selection with at least this score.
    std::vector<Margin> find_down_to(double least) {
        target_ = least - (room_for_rounding * (total_score_ + relaxed_.bound));
        // Only every block's last suffix is kept; the others are made again when they are needed.
        const std::size_t blocks = (items_.size() + block_ - 1) / block_;
        std::vector<Table> after_block(blocks, empty_table());
        for (std::size_t block = blocks; block > 1; --block) {
            after_block[block - 2] = after_block[block - 1];
            for (std::size_t item = end_of(block - 1); item > end_of(block - 2); --item) {
                add(after_block[block - 2], items_[item - 1]);
            }
        }
        std::vector<Margin> margins;
        Table prefix = empty_table();
        std::vector<Table> suffixes(block_);
        for (std::size_t block = 0; block < blocks; ++block) {
            const std::size_t first = block * block_;
            suffixes[end_of(block) - first - 1] = std::move(after_block[block]);
            for (std::size_t item = end_of(block) - 1; item > first; --item) {
                extend(suffixes[item - first], items_[item], suffixes[item - first - 1]);
            }
            for (std::size_t item = first; item < end_of(block); ++item) {
                margins.push_back(join(prefix, suffixes[item - first], items_[item].quantity));
                add(prefix, items_[item]);
                if (item % items_per_order == items_per_order - 1) renumber(prefix);
            }
        }
        return margins;
    }

    struct State {
        Amount weight;
        Sum score;
        /// In a prefix, less for the selection with the earlier bidders. Each item adds a bit.
        std::uint64_t order;
    };
    static constexpr std::size_t items_per_order = 32;

    struct Table {
        boost::container::vector<State> states; ///< increasing in weight and in score
        double score_offered = 0;
        double surplus_offered = 0;
    };

    static Table empty_table() { return {{State{0, 0, 0}}}; }
    std::size_t end_of(std::size_t block) const {
        return std::min((block + 1) * block_, items_.size());
    }

    void add(Table& table, const Item& item) {
        extend(table, item, scratch_);
        std::swap(table, scratch_);
    }

    /// Drops the states that cannot reach the target.
    void extend(const Table& table, const Item& item, Table& result) const {
        if (static_cast<double>(table.states.size()) > most_states_) throw TooLarge{};
        result.score_offered = table.score_offered + static_cast<double>(item.score);
        result.surplus_offered = table.surplus_offered + std::max(0.0, relaxed_.surplus(item));
        const double least_score = target_ - (total_score_ - result.score_offered);
        const double least_surplus = target_ - (relaxed_.bound - result.surplus_offered);
        Sum best = least_score > 1 ? static_cast<Sum>(least_score) - 1 : -1;
        // Locals and a bare pointer: the compiler would reload members after every store.
        const double price = relaxed_.price;
        const Amount supply = supply_;
        const Amount quantity = item.quantity;
        const auto score = static_cast<Sum>(item.score);
        result.states.resize(2 * table.states.size(), boost::container::default_init);
        State* next = result.states.data();
        const auto offer = [&](Amount weight, Sum total, std::uint64_t order) -> void {
            if (total <= best) return;
            best = total;
            if (static_cast<double>(total) - (price * static_cast<double>(weight)) >= least_surplus)
                *next++ = {weight, total, order};
        };

        const State* old = table.states.data();
        const State* const end = old + table.states.size();
        throw_if_cancelled();
        for (const State& base : std::span{old, end}) {
            const Amount weight = base.weight + quantity;
            if (weight > supply) break;
            for (; old != end && old->weight < weight; ++old)
                offer(old->weight, old->score, (2 * old->order) + 1);
            Sum total = base.score + score;
            std::uint64_t order = 2 * base.order;
            if (old != end && old->weight == weight) {
                const std::uint64_t skipping = (2 * old->order) + 1;
                const std::uint64_t if_no_better =
                    old->score < total ? order : std::min(order, skipping);
                order = old->score > total ? skipping : if_no_better;
                total = std::max(total, old->score);
                ++old;
            }
            offer(weight, total, order);
        }
        for (; old != end; ++old) offer(old->weight, old->score, (2 * old->order) + 1);
        result.states.resize(static_cast<std::size_t>(next - result.states.data()),
                             boost::container::default_init);
    }

    static void renumber(Table& table) {
        using Entry = std::pair<std::uint64_t, State*>;
        std::vector<Entry> by_order;
        by_order.reserve(table.states.size());
        for (State& state : table.states) by_order.emplace_back(state.order, &state);
        boost::sort::pdqsort_branchless(
            by_order.begin(), by_order.end(),
            [](const Entry& a, const Entry& b) -> bool { return a.first < b.first; });
        std::uint64_t order = 0;
        for (const auto& [old_order, state] : by_order) state->order = order++;
    }

    /// The best union of a suffix with any of the prefixes, which come in order of weight.
    struct Joiner {
        const State* first;
        const State* end;
        Amount supply;
        State best{0, -1, 0};

        void offer(const State& prefix) {
            while (end != first && prefix.weight + end[-1].weight > supply) --end;
            if (end == first || prefix.score + end[-1].score < best.score) return;
            const State both{prefix.weight + end[-1].weight, prefix.score + end[-1].score,
                             prefix.order};
            if (both.score > best.score ||
                std::pair{both.weight, both.order} < std::pair{best.weight, best.order})
                best = both;
        }
    };

    Margin join(const Table& prefix, const Table& suffix, Amount quantity) const {
        Joiner without{suffix.states.data(), suffix.states.data() + suffix.states.size(), supply_};
        Joiner with{without.first, without.end, supply_ - quantity};
        for (const State& state : prefix.states) {
            without.offer(state);
            with.offer(state);
        }
        return {{without.best.score, without.best.weight, without.best.order},
                {with.best.score, with.best.weight + quantity, with.best.order}};
    }

    std::vector<Item> items_;
    Amount supply_;
    Relaxed relaxed_;
    std::size_t block_;
    double most_states_;
    double total_score_ = 0;
    double target_ = 0;
    Table scratch_;
};

} // namespace

std::vector<Margin> margins_of(const std::vector<Item>& items, Amount supply, Bytes memory) {
    Score all = 0;
    for (const Item& item : items) all += item.score;
    return all < max_total_amount ? MarginFinder<std::int64_t>{items, supply, memory}.find()
                                  : MarginFinder<Score>{items, supply, memory}.find();
}

Score relaxed_bound(const std::vector<Item>& items, Amount supply) {
    return static_cast<Score>(Relaxed{items, supply}.bound * (1 + room_for_rounding));
}

} // namespace bidwidth::knapsack
