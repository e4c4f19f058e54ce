#pragma once

#include "algorithms/core/allocation.hpp"

#include <algorithm>
#include <string_view>

namespace bidwidth {

/// Period p lasts from p to p + 1 times the period's length. Periods say what is priced and which
/// starts are tried, and never what fits.
using PeriodIndex = std::int64_t;

/// Where a second is no whole number of ticks, a start and a duration are each rounded, and their
/// sum may miss the start of the next booking. Snapping the sum to its second makes them meet.
struct WholeSeconds {
    /// Far more than such roundings add up to, and far less than a second.
    static constexpr Ticks tolerance = 16;

    Ticks ticks = 0; ///< this many make `seconds`; 0 if no time is rounded
    std::int64_t seconds = 1;

    Ticks snapped(Ticks time) const;
    Ticks error() const { return ticks > 0 ? tolerance : 0; }
    bool operator==(const WholeSeconds&) const = default;
};

/// When a bid can be served.
struct Window {
    Ticks period = 1;
    Ticks earliest = 0;
    Ticks deadline = for_ever;
    std::optional<Ticks> duration{}; ///< positive; empty: for ever from `earliest`
    bool is_pausable = false;
    WholeSeconds rounding{};

    bool operator==(const Window&) const = default;

    Interval whole() const { return {earliest, deadline}; }
    /// Whether the duration fits in the window. The functions below require that.
    bool is_open() const { return from(earliest).finish <= deadline; }
    /// A circuit's time, if it starts then.
    Interval from(Ticks start) const {
        return {start, duration ? after(start, *duration) : for_ever};
    }
    Ticks after(Ticks start, Ticks time) const {
        return std::clamp(rounding.snapped(start + time), std::min(start + 1, for_ever), for_ever);
    }
    /// The start of a circuit that ends then. The duration must be finite.
    Ticks start_to_end_at(Ticks finish) const;
    Ticks latest_start() const { return duration ? start_to_end_at(deadline) : earliest; }
    bool has_slack() const { return from(earliest).finish < deadline; }
    /// If false, it is served as a circuit: in one stretch, on one route. A transfer without slack
    /// cannot pause, but may change its route.
    bool may_pause() const { return is_pausable && duration; }
    bool leaves_a_choice() const { return has_slack() || may_pause(); }
    /// Whether a transfer that lacks this much time has had its duration.
    bool is_served(Ticks left) const { return left <= rounding.error(); }
};

using Windows = IdVector<BidderId, Window>;

/// Adds a stretch after the others. It lengthens the last, if that ends then on the same route.
void extend(Schedule& schedule, Stretch stretch);

/// Empty if the schedule gives the window's duration within the window. Otherwise, what is wrong.
std::string_view fault_of(const Schedule& schedule, const Window& window);

/// Sorts times, and keeps one of each.
void sort_times(std::vector<Ticks>& times);

/// A part of a transfer's window, and how long the transfer runs in it, from its start.
struct Piece {
    std::size_t place;
    Ticks time;
};

/// The pieces that a transfer takes, in order, and what they cost.
template <class Cost>
struct ChosenPieces {
    std::vector<Piece> pieces{};
    Cost cost{};
};

/// The cheapest time for a transfer; of equal times the earliest. Part i of the window lasts
/// `lengths[i]`, and costs `rates[i]` for a period. If the parts are too short, it takes them all.
template <class Cost>
ChosenPieces<Cost> cheapest_pieces(const Window& window, const std::vector<Ticks>& lengths,
                                   const std::vector<Cost>& rates) {
    std::vector<std::size_t> places(rates.size());
    for (std::size_t place = 0; place < places.size(); ++place) places[place] = place;
    std::ranges::stable_sort(places, std::less<>{},
                             [&](std::size_t place) -> Cost { return rates[place]; });
    ChosenPieces<Cost> chosen;
    Ticks left = window.duration.value();
    for (const std::size_t place : places) {
        const Ticks time = std::min(left, lengths[place]);
        chosen.pieces.push_back({place, time});
        chosen.cost = chosen.cost + (rates[place] * Cost{ratio_of(time, window.period)});
        left -= time;
        if (window.is_served(left)) break;
    }
    std::ranges::sort(chosen.pieces, {}, &Piece::place);
    return chosen;
}

} // namespace bidwidth
