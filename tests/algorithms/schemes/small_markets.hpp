#pragma once

#include "algorithms/schemes/problems.hpp"
#include "support/checks.hpp"

#include <cmath>

namespace test {

/// One of the six problems of Section 2, small enough to try every selection.
struct SmallMarket {
    enum Kind : std::uint8_t { multi_unit, procurement, scheduling, tardiness, path, tree };
    static constexpr std::array kinds{multi_unit, procurement, scheduling, tardiness, path, tree};
    static constexpr int nodes = 4;

    Kind kind;
    Amounts amounts; ///< quantities, times or lengths
    Amounts deadlines;
    Edges ends;
    Amount limit = 0;
    Direction direction = Direction::undirected;
    Bids bids;

    /// Seeds cycle through whole numbers full of ties, real numbers, and very unequal ones.
    SmallMarket(Kind its_kind, int seed, int bidders = 7) : kind{its_kind} {
        Dice dice(seed);
        for (int bidder = 0; bidder < bidders; ++bidder) {
            amounts.add(dice.between(1, 6));
            deadlines.add(dice.between(2, 14));
            const int from = dice.between(0, nodes - 1);
            ends.add({static_cast<NodeId>(from),
                      static_cast<NodeId>((from + dice.between(1, nodes - 1)) % nodes)});
            const std::array choices{1.0 * dice.between(seed % 2, 4), dice.real(0.01, 3),
                                     std::pow(10, dice.real(-9, 15))};
            bids.add(choices.at(seed % 3));
        }
        limit = dice.between(5, 13);
        if (seed % 5 == 0) direction = Direction::directed;
    }

    bool maximizes() const { return kind == multi_unit || kind == scheduling; }

    ExactProblem problem() const {
        Jobs jobs;
        Edges edges;
        for (const BidderId bidder : amounts.ids()) {
            jobs.add({amounts[bidder], deadlines[bidder]});
            edges.add({ends[bidder].from, ends[bidder].to, amounts[bidder]});
        }
        switch (kind) {
        case multi_unit: return exact_problem(MultiUnit{amounts, limit}, 1e9);
        case procurement: return exact_problem(Procurement{amounts, limit}, 1e9);
        case scheduling: return exact_problem(Scheduling{jobs}, 1e9);
        case tardiness: return exact_problem(Tardiness{jobs}, 1e9);
        case path:
            return exact_problem(
                ConstrainedPath{nodes, edges, limit, NodeId{0}, NodeId{1}, direction}, 1e9);
        default: return exact_problem(ConstrainedTree{nodes, edges, limit}, 1e9);
        }
    }

    static bool has(unsigned set, BidderId bidder) { return (set >> index_of(bidder) & 1U) != 0; }

    bool is_feasible(unsigned set) const {
        Amount total = 0;
        for (const BidderId bidder : amounts.ids()) total += has(set, bidder) ? amounts[bidder] : 0;
        switch (kind) {
        case multi_unit: return total <= limit;
        case procurement: return total >= limit;
        case scheduling: return all_in_time(set);
        case tardiness: return all_in_time(~set);
        case path: return total <= limit && (reached(set, direction) & 2U) != 0;
        default: return total <= limit && reached(set, Direction::undirected) == (1U << nodes) - 1;
        }
    }

    /// The best total over the feasible sets that `allowed` accepts; `worth` is a bidder's part.
    template <class Number, class Worth, class Allowed>
    std::optional<Number> best(const Worth& worth, const Allowed& allowed) const {
        std::optional<Number> result;
        for (unsigned set = 0; set < 1U << bids.size(); ++set) {
            if (!allowed(set) || !is_feasible(set)) continue;
            Number total = 0;
            for (const BidderId bidder : bids.ids()) total += has(set, bidder) ? worth(bidder) : 0;
            if (!result || (maximizes() ? total > *result : total < *result)) result = total;
        }
        return result;
    }

    std::optional<long double> optimum(BidderId without = nobody) const {
        return best<long double>(
            [&](BidderId bidder) { return *bids[bidder]; },
            [&](unsigned set) { return without == nobody || !has(set, without); });
    }

    /// Stronger in each way in turn that the paper treats as private.
    std::vector<SmallMarket> improvements(BidderId bidder) const {
        std::vector<SmallMarket> better;
        const Amount step = kind == procurement || kind == tardiness ? 1 : -1;
        for (const int change : {1, 2, 4}) {
            if (amounts[bidder] + (step * change) > 0)
                better.emplace_back(*this).amounts[bidder] += step * change;
            if (kind == scheduling || kind == tardiness)
                better.emplace_back(*this).deadlines[bidder] -= step * std::min(change, 2);
        }
        return better;
    }

private:
    bool all_in_time(unsigned set) const {
        for (const BidderId job : amounts.ids()) {
            Amount due = 0;
            for (const BidderId other : amounts.ids())
                due += has(set, other) && deadlines[other] <= deadlines[job] ? amounts[other] : 0;
            if (due > deadlines[job]) return false;
        }
        return true;
    }

    unsigned reached(unsigned set, Direction way) const {
        unsigned seen = 1;
        for (int pass = 0; pass < nodes; ++pass) {
            for (const BidderId edge : ends.ids()) {
                const unsigned from = 1U << index_of(ends[edge].from);
                const unsigned to = 1U << index_of(ends[edge].to);
                if (has(set, edge) && (seen & (way == Direction::directed ? from : from | to)) != 0)
                    seen |= from | to;
            }
        }
        return seen;
    }
};

inline unsigned set_of(const Outcome& outcome) {
    unsigned set = 0;
    for (const auto& winner : outcome.value_or(std::vector<Winner>{}))
        set |= 1U << index_of(winner.bidder);
    return set;
}

inline long double total_bid(const Outcome& outcome, const Bids& bids) {
    long double total = 0;
    for (const auto& winner : outcome.value()) total += *bids[winner.bidder];
    return total;
}

} // namespace test
