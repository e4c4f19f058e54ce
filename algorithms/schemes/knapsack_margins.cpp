#include "algorithms/schemes/knapsack_margins.hpp"

#include "algorithms/core/cancellation.hpp"

#include <boost/container/vector.hpp>
#include <boost/sort/pdqsort/pdqsort.hpp>

#include <cmath>

namespace bidwidth::knapsack {
namespace {

constexpr double room_for_rounding = 1e-9;

/// The linear relaxation, and the greedy selection that comes with it. No selection scores more
/// than the bound less the surpluses that it forgoes and the deficits that it takes on.
struct Relaxed {
    double price = 0; ///< the score per unit of the first item that does not fit
    double bound = 0;
    double greedy = 0;
    double largest_score = 0;
    double rounding = 0; ///< far more than the error of any of these sums

    Relaxed(const std::vector<Item>& items, Amount supply) {
        using Ranked = std::pair<double, const Item*>;
        std::vector<Ranked> by_density;
        by_density.reserve(items.size());
        for (const Item& item : items) {
            const auto score = static_cast<double>(item.score);
            by_density.emplace_back(score / static_cast<double>(item.quantity), &item);
            largest_score = std::max(largest_score, score);
            rounding += room_for_rounding * score;
        }
        boost::sort::pdqsort_branchless(
            by_density.begin(), by_density.end(),
            [](const Ranked& a, const Ranked& b) -> bool { return a.first > b.first; });
        Amount left = supply;
        for (const auto& [density, item] : by_density) {
            if (item->quantity > left && price == 0) price = density;
            if (item->quantity > left) continue;
            left -= item->quantity;
            greedy += static_cast<double>(item->score);
        }
        bound = price * static_cast<double>(supply);
        for (const Item& item : items) bound += std::max(0.0, surplus(item));
    }
    double surplus(const Item& item) const {
        return static_cast<double>(item.score) - (price * static_cast<double>(item.quantity));
    }
};

/// Finds the margins among the selections that come within `gap` of the bound, not counting the
/// surplus of an item that has to stay out. An item with a larger surplus or deficit is then
/// settled, and only the others, the core, enter the tables.
///
/// `Sum` is the narrowest type that holds all scores together.
template <class Sum>
class MarginFinder {
public:
    /// The items and the relaxation must outlive it.
    MarginFinder(const std::vector<Item>& items, Amount supply, const Relaxed& relaxed, double gap,
                 Margins wanted, Bytes memory)
        : items_{&items}, relaxed_{&relaxed}, supply_{supply} {
        const bool for_payments = wanted == Margins::for_payments;
        const double settled_beyond = gap + (2 * relaxed.rounding);
        // An item that never fits leads the core, so that every settled item follows one.
        core_.push_back({{nobody, supply + 1, 0}, items.size()});
        Amount widest_settled = 0;
        for (std::size_t position = 0; position < items.size(); ++position) {
            const Item& item = items[position];
            if (relaxed.surplus(item) > settled_beyond) {
                supply_ -= item.quantity;
                settled_ = {settled_.score + item.score, settled_.weight + item.quantity};
                widest_settled = std::max(widest_settled, item.quantity);
                if (for_payments) core_.back().settled_after.push_back(position);
            } else if (relaxed.surplus(item) >= -settled_beyond) {
                core_.push_back({item, position});
                core_score_ += static_cast<double>(item.score);
            }
        }
        most_weight_ = supply_ + (for_payments ? widest_settled : 0);
        // Leaving out an item of the core forgoes up to another gap.
        most_forgone_ = (for_payments ? 2 : 1) * settled_beyond;
        least_core_score_ = relaxed.greedy - (for_payments ? relaxed.largest_score : 0) -
                            static_cast<double>(settled_.score) - relaxed.rounding;
        block_ = static_cast<std::size_t>(std::sqrt(static_cast<double>(core_.size()))) + 1;
        most_states_ = memory / static_cast<Bytes>(((3 * block_) + 6) * sizeof(State));
    }

    struct Found {
        Best best;
        std::vector<Margin> margins;
    };

    Found find() {
        // Only every block's last suffix is kept; the others are made again when they are needed.
        const std::size_t blocks = (core_.size() + block_ - 1) / block_;
        std::vector<Table> after_block(blocks, empty_table());
        for (std::size_t block = blocks; block > 1; --block) {
            after_block[block - 2] = after_block[block - 1];
            for (std::size_t item = end_of(block - 1); item > end_of(block - 2); --item) {
                add(after_block[block - 2], core_[item - 1].item);
            }
        }
        std::vector<std::optional<Margin>> margins(items_->size() + 1);
        Table prefix = empty_table();
        std::vector<Table> suffixes(block_);
        for (std::size_t block = 0; block < blocks; ++block) {
            const std::size_t first = block * block_;
            suffixes[end_of(block) - first - 1] = std::move(after_block[block]);
            for (std::size_t item = end_of(block) - 1; item > first; --item) {
                extend(suffixes[item - first], core_[item].item, suffixes[item - first - 1]);
            }
            for (std::size_t item = first; item < end_of(block); ++item) {
                const Table& suffix = suffixes[item - first];
                margins[core_[item].position] = join(prefix, suffix, core_[item].item, false);
                add(prefix, core_[item].item);
                if (item % items_per_order == items_per_order - 1) renumber(prefix);
                for (const std::size_t position : core_[item].settled_after)
                    margins[position] = join(prefix, suffix, (*items_)[position], true);
            }
        }
        return completed(margins);
    }

private:
    struct CoreItem {
        Item item;
        std::size_t position;
        std::vector<std::size_t> settled_after{}; ///< the winners up to the next item of the core
    };

    /// Adds the margins of the settled items that the tables were not asked about.
    Found completed(const std::vector<std::optional<Margin>>& margins) const {
        Found found{margins.back().value().without, {}};
        for (const Item& item : *items_) {
            const Best& best = found.best;
            found.margins.push_back(margins[found.margins.size()].value_or(
                relaxed_->surplus(item) > 0 ? Margin{{}, {best.score - item.score, best.weight}}
                                            : Margin{best, {}}));
        }
        return found;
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
        return std::min((block + 1) * block_, core_.size());
    }

    void add(Table& table, const Item& item) {
        extend(table, item, scratch_);
        std::swap(table, scratch_);
    }

    /// Drops the states that cannot end in a selection that matters.
    void extend(const Table& table, const Item& item, Table& result) const {
        if (static_cast<double>(table.states.size()) > most_states_) throw TooLarge{};
        result.score_offered = table.score_offered + static_cast<double>(item.score);
        result.surplus_offered = table.surplus_offered + std::max(0.0, relaxed_->surplus(item));
        const double least_score = least_core_score_ - (core_score_ - result.score_offered);
        const double least_surplus = result.surplus_offered - most_forgone_;
        Sum best = least_score > 1 ? static_cast<Sum>(least_score) - 1 : -1;
        // Locals and a bare pointer: the compiler would reload members after every store.
        const double price = relaxed_->price;
        const Amount supply = most_weight_;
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

    Margin join(const Table& prefix, const Table& suffix, const Item& item, bool is_settled) const {
        const Best others = is_settled
                                ? Best{settled_.score - item.score, settled_.weight - item.quantity}
                                : settled_;
        Joiner without{suffix.states.data(), suffix.states.data() + suffix.states.size(),
                       supply_ + settled_.weight - others.weight};
        Joiner with{without.first, without.end, without.supply - item.quantity};
        for (const State& state : prefix.states) {
            without.offer(state);
            with.offer(state);
        }
        const auto whole = [&](const State& best, Amount own) -> Best {
            if (best.score < 0) return {};
            return {best.score + others.score, best.weight + others.weight + own, best.order};
        };
        return {whole(without.best, 0), whole(with.best, item.quantity)};
    }

    const std::vector<Item>* items_;
    const Relaxed* relaxed_;
    Amount supply_;   ///< what the settled winners leave
    Best settled_{0}; ///< their score and weight
    std::vector<CoreItem> core_;
    double core_score_ = 0;
    Amount most_weight_ = 0;
    double most_forgone_ = 0;
    double least_core_score_ = 0;
    std::size_t block_ = 1;
    double most_states_ = 0;
    Table scratch_;
};

/// Starts from a small core, and widens it until the selections found prove that it is enough.
template <class Sum>
std::vector<Margin> margins_by_cores(const std::vector<Item>& items, Amount supply, Margins wanted,
                                     Bytes memory) {
    const Relaxed relaxed{items, supply};
    std::vector<double> distances; // of each item from breaking even
    distances.reserve(items.size());
    for (const Item& item : items) distances.push_back(std::abs(relaxed.surplus(item)));
    double tried = -1;
    double enough = relaxed.price > 0 ? relaxed.bound : 0;
    for (std::size_t size = 16;; size *= 4) {
        double gap = enough;
        // A large core costs nearly as much as the last one, so it is not worth a try.
        if (4 * size < items.size()) {
            const auto farthest = distances.begin() + static_cast<std::ptrdiff_t>(size);
            std::ranges::nth_element(distances, farthest);
            if (tried >= 0 && *farthest <= tried + relaxed.rounding) continue;
            gap = std::min(gap, *farthest);
        } else if (const double likely = relaxed.largest_score / 8; tried < likely) {
            gap = std::min(gap, likely);
        }
        auto [best, margins] =
            MarginFinder<Sum>{items, supply, relaxed, gap, wanted, memory}.find();
        enough = relaxed.bound - std::max(relaxed.greedy, static_cast<double>(best.score));
        for (std::size_t item = 0; wanted == Margins::for_payments && item < items.size(); ++item) {
            const double without = std::max(relaxed.greedy - static_cast<double>(items[item].score),
                                            static_cast<double>(margins[item].without.score));
            enough = std::max(enough, relaxed.bound - std::max(0.0, relaxed.surplus(items[item])) -
                                          without);
        }
        if (enough <= gap + relaxed.rounding) return std::move(margins);
        tried = gap;
    }
}

} // namespace

std::vector<Margin> margins_of(const std::vector<Item>& items, Amount supply, Margins wanted,
                               Bytes memory) {
    Score all = 0;
    for (const Item& item : items) all += item.score;
    return all < max_total_amount ? margins_by_cores<std::int64_t>(items, supply, wanted, memory)
                                  : margins_by_cores<Score>(items, supply, wanted, memory);
}

Score relaxed_bound(const std::vector<Item>& items, Amount supply) {
    return static_cast<Score>(Relaxed{items, supply}.bound * (1 + room_for_rounding));
}

} // namespace bidwidth::knapsack
