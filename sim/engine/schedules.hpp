#pragma once

#include "algorithms/calendar/calendar.hpp"
#include "sim/model/records.hpp"

namespace bidwidth {

/// When a winner uses the rounds that it holds: as early as its window allows, until it has had its
/// duration. Throws Infeasible unless the schedule serves the window, and has no round to spare.
std::vector<TimedStretch> times_of(const Schedule& schedule, const Window& window);

/// Empty if a bid with this window may be made in round `now`. Otherwise, as in "ends too far
/// ahead".
std::string why_it_is_beyond_the_limits(const Window& window, RoundIndex now, std::size_t links);

/// The rounds that a stretch touches from `start` on, with its route.
Stretch rounds_of(Time start, Time finish, Route route, Time round_length);

} // namespace bidwidth
