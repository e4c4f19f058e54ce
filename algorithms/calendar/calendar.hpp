#pragma once

#include "algorithms/core/allocation.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <vector>

namespace bidwidth {

/// A time or a duration, in any one unit. The sum of two must not overflow.
using Ticks = std::int64_t;

/// Round r lasts from r to r + 1 times the round length.
using RoundIndex = std::int64_t;
/// The end of whatever lasts for ever.
inline constexpr RoundIndex no_last_round = std::numeric_limits<RoundIndex>::max();

/// From one round up to, but not including, another.
struct Rounds {
    RoundIndex from = 0;
    RoundIndex until = 0;

    RoundIndex size() const { return until - from; }
    bool is_endless() const { return until == no_last_round; }
    bool operator==(const Rounds&) const = default;
};

/// The rounds that the time from `start` to `finish` touches.
inline Rounds rounds_between(Ticks start, Ticks finish, Ticks round_length) {
    return {start / round_length, ((finish - 1) / round_length) + 1};
}

/// A circuit may take `length` rounds in a row, beginning with any of `firsts`.
struct Placements {
    Rounds firsts;
    std::optional<RoundIndex> length; ///< empty: for ever

    Rounds from(RoundIndex first) const {
        return {first, length ? first + *length : no_last_round};
    }
};

/// Rounds that give a transfer enough time: those at the window's edges that are marked, and any
/// `whole_rounds` of those that lie wholly inside it.
struct Cover {
    bool takes_the_first = false;
    bool takes_the_last = false;
    RoundIndex whole_rounds = 0;
};

/// When a bid can be served. A booking holds every round that it touches.
struct Window {
    Ticks round_length = 1;
    Ticks earliest = 0;
    Ticks deadline = 0;
    std::optional<Ticks> duration; ///< positive; empty: for ever from `earliest`, with no deadline
    bool is_pausable = false;

    /// Whether the duration fits in the window. The functions below require that.
    bool is_open() const { return !duration || deadline - earliest >= *duration; }
    Rounds touched() const;
    /// Those of the touched rounds that lie wholly inside it.
    Rounds whole() const;
    /// If false, it is served as a circuit: in one stretch, on one route.
    bool may_pause() const { return is_pausable && duration && touched().size() > 1; }
    /// Every other way to serve a circuit touches all the rounds of one of these.
    Placements placements() const;
    /// Every other way to serve a transfer touches all the rounds of one of these.
    std::vector<Cover> covers() const;
    /// The time that these rounds overlap the window. They must not be endless.
    Ticks time_in(Rounds rounds) const;
    /// The number of rounds among which a bid chooses; 1 if it has no choice.
    RoundIndex choices() const { return (may_pause() ? touched() : placements().firsts).size(); }
};

/// The rounds that a transfer takes, in order, and the sum of their costs.
template <class Cost>
struct ChosenRounds {
    std::vector<RoundIndex> rounds;
    Cost cost{};
};

/// The cheapest rounds for a transfer; of equal ones the earliest. `costs` has one for each touched
/// round. They are added in ascending order, so the sum never falls when a cost rises.
template <class Cost>
ChosenRounds<Cost> cheapest_rounds(const Window& window, const std::vector<Cost>& costs) {
    const Rounds touched = window.touched();
    const auto cost_of = [&](RoundIndex round) -> Cost {
        return costs[static_cast<std::size_t>(round - touched.from)];
    };
    std::vector<RoundIndex> whole;
    for (RoundIndex round = window.whole().from; round < window.whole().until; ++round)
        whole.push_back(round);
    std::ranges::stable_sort(whole, std::less<>{}, cost_of);

    std::optional<ChosenRounds<Cost>> best;
    for (const Cover cover : window.covers()) {
        ChosenRounds<Cost> chosen{{whole.begin(), whole.begin() + cover.whole_rounds}};
        if (cover.takes_the_first) chosen.rounds.push_back(touched.from);
        if (cover.takes_the_last) chosen.rounds.push_back(touched.until - 1);
        for (const RoundIndex round : chosen.rounds) chosen.cost = chosen.cost + cost_of(round);
        if (!best || chosen.cost < best->cost) best = std::move(chosen);
    }
    std::ranges::sort(best.value().rounds);
    return *best;
}

/// One route, held for some rounds in a row.
struct Stretch {
    Rounds rounds;
    Route route; ///< with its backup

    bool operator==(const Stretch&) const = default;
};

/// What a winner holds, in the order of time.
using Schedule = std::vector<Stretch>;

/// The residual capacity of each link in each future round. It keeps a row only where something
/// changes, so its size does not depend on how far ahead a booking lies.
class Calendar {
public:
    /// Each row holds from its round until the next row's.
    using Rows = std::map<RoundIndex, LinkBandwidths>;

    explicit Calendar(LinkBandwidths capacities) { rows_.emplace(0, std::move(capacities)); }

    const Rows& rows() const { return rows_; }
    const LinkBandwidths& room_in(RoundIndex round) const;
    LinkBandwidths least_room(Rounds rounds) const;

    /// Returns false if that leaves a link overbooked.
    bool hold(const Stretch& stretch, Bandwidth demand);
    void release(const Stretch& stretch, Bandwidth demand) { hold(stretch, Bandwidth{} - demand); }
    /// No later call may name an earlier round.
    void forget_before(RoundIndex round);

private:
    Rows::iterator split_at(RoundIndex round);

    Rows rows_;
};

} // namespace bidwidth
