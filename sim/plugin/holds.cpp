#include "sim/plugin/holds.hpp"

#include "algorithms/calendar/plans.hpp"

namespace bidwidth {
namespace {

/// Times reach plug-ins as doubles, whose sums may be a few ticks short.
constexpr Ticks rounding_of_doubles = 16;

PeriodIndex periods_for(Ticks time, Ticks period) {
    return time > 0 ? ((time - 1) / period) + 1 : 0;
}

Schedule place_a_circuit(const Stretch& hold, Window window, Bandwidth demand,
                         const Calendar& calendar) {
    const Interval time = hold.time.within(window.whole());
    if (!window.duration) return {{time, hold.route}};
    window.earliest = time.start;
    window.deadline = std::min(window.deadline, time.finish + rounding_of_doubles);
    if (!window.is_open()) return {{time, hold.route}};
    const Schedule placed = earliest_plan(calendar, window, on_the_route(hold.route, demand));
    return placed.empty() ? Schedule{{window.from(time.start), hold.route}} : placed;
}

Schedule place_a_transfer(const Schedule& holds, const Window& window, Bandwidth demand,
                          const Calendar& calendar) {
    Schedule schedule;
    Ticks left = window.duration.value();
    for (const auto& [time, route] : holds)
        left = take_earliest_time(calendar, window, time.within(window.whole()), left,
                                  on_the_route(route, demand), schedule);
    if (left == 0) return schedule;
    schedule.clear();
    left = *window.duration;
    for (const auto& [time, route] : holds) {
        Interval used = time.within(window.whole());
        used.finish = std::min(used.finish, used.start + left);
        left -= std::max<Ticks>(0, used.length());
        extend(schedule, {used, route});
    }
    return schedule;
}

} // namespace

RoundRange rounds_of(Interval time, Ticks period) {
    RoundRange rounds{(time.start / period) + 1};
    if (time.finish != for_ever) rounds.last = periods_for(time.finish, period);
    return rounds;
}

Interval time_of(RoundRange rounds, Ticks period) {
    return {(rounds.first - 1) * period, rounds.last ? *rounds.last * period : for_ever};
}

RoundsWanted rounds_wanted_in(const Window& window) {
    const Ticks period = window.period;
    const RoundRange touched = rounds_of(window.whole(), period);
    if (!window.duration) return {touched, std::nullopt};
    const Ticks duration = *window.duration;
    const PeriodIndex count = periods_for(duration, period);
    if (window.may_pause()) {
        const RoundRange inside{periods_for(window.earliest, period) + 1, window.deadline / period};
        if (time_of(inside, period).length() >= duration) return {inside, count};
        const Ticks outside = time_of(touched, period).length() - window.whole().length();
        return {touched, periods_for(duration + outside, period)};
    }
    const PeriodIndex first = periods_for(window.from(window.earliest).finish, period) - count;
    const PeriodIndex last = std::max(window.earliest, window.latest_start()) / period;
    // A window with little slack may force a circuit into one more round than it would fill.
    if (last < first) return {touched, touched.last.value() - touched.first + 1};
    return {{first + 1, last + count}, count};
}

Interval first_time_in(const Window& window) {
    const Ticks opens = time_of(rounds_wanted_in(window).range, window.period).start;
    return {window.earliest, window.from(std::max(window.earliest, opens)).finish};
}

Schedule place_within(Schedule holds, const Window& window, Bandwidth demand,
                      const Calendar& calendar) {
    std::ranges::stable_sort(holds, {},
                             [](const Stretch& hold) -> Ticks { return hold.time.start; });
    const Interval touched = time_of(rounds_of(window.whole(), window.period), window.period);
    Schedule joined;
    for (const Stretch& hold : holds) {
        const bool overlaps = !joined.empty() && hold.time.start < joined.back().time.finish;
        if (hold.time.within(touched) != hold.time || overlaps) return holds;
        extend(joined, hold);
    }
    if (window.may_pause()) return place_a_transfer(joined, window, demand, calendar);
    return joined.size() == 1 ? place_a_circuit(joined.front(), window, demand, calendar) : joined;
}

} // namespace bidwidth
