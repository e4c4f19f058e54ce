// Plug-ins may count time in whole periods, which they call rounds. This turns one into the other.
#pragma once

#include "algorithms/calendar/calendar.hpp"

namespace bidwidth {

/// Rounds count from 1, and both ends are included.
struct RoundRange {
    PeriodIndex first = 0;
    std::optional<PeriodIndex> last{}; ///< empty: for ever
};

/// The rounds that the time touches.
RoundRange rounds_of(Interval time, Ticks period);
Interval time_of(RoundRange rounds, Ticks period);

/// Any `count` rounds of the range will do: in a row, unless the bid is pausable.
struct RoundsWanted {
    RoundRange range;
    std::optional<PeriodIndex> count; ///< empty: for ever
};
RoundsWanted rounds_wanted_in(const Window& window);

/// What a bid takes if it starts as early as it may, or else in the first of the rounds that it
/// wants.
Interval first_time_in(const Window& window);

/// Places a winner within the times that a plug-in gave it, as early as there is room. It gives
/// back what it does not need. Where there is no room or too little time, the result is placed
/// without regard to room, for the caller to find its fault.
Schedule place_within(Schedule holds, const Window& window, Bandwidth demand,
                      const Calendar& calendar);

} // namespace bidwidth
