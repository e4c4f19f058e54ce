#include "sim/engine/schedules.hpp"

#include "algorithms/calendar/goods.hpp"
#include "sim/mechanisms/sale.hpp"
#include "sim/model/limits.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

void check_the_order(const Schedule& schedule, const Window& window) {
    if (!window.is_open()) throw Infeasible{"its window has passed"};
    if (schedule.empty()) throw Infeasible{"it holds no round"};
    RoundIndex free_from = window.touched().from;
    for (const Stretch& stretch : schedule) {
        if (stretch.rounds.from < free_from || stretch.rounds.size() <= 0 ||
            stretch.rounds.until > window.touched().until)
            throw Infeasible{"it holds a round twice, or one outside its window"};
        free_from = stretch.rounds.until;
    }
    if (window.may_pause()) return;
    if (schedule.size() > 1)
        throw Infeasible{"it pauses or changes its route, but is not pausable"};
    const Placements placements = window.placements();
    const Rounds rounds = schedule.front().rounds;
    if (rounds.from < placements.firsts.from || rounds.from >= placements.firsts.until ||
        rounds != placements.from(rounds.from))
        throw Infeasible{"the rounds that it holds do not match its duration"};
}

} // namespace

std::vector<TimedStretch> times_of(const Schedule& schedule, const Window& window) {
    check_the_order(schedule, window);
    if (!window.duration)
        return {{Time::from_ticks(window.earliest), Time::never(), schedule.front().route}};
    std::vector<TimedStretch> stretches;
    Ticks left = *window.duration;
    for (const auto& [rounds, route] : schedule) {
        const Ticks start = std::max(window.earliest, rounds.from * window.round_length);
        const Ticks used = std::min(left, window.time_in(rounds));
        if (used == 0 || rounds_between(start, start + used, window.round_length) != rounds)
            throw Infeasible{"it holds more rounds than its duration takes"};
        stretches.push_back({Time::from_ticks(start), Time::from_ticks(start + used), route});
        left -= used;
    }
    if (left > 0) throw Infeasible{"it holds too few rounds for its duration"};
    return stretches;
}

std::string why_it_is_beyond_the_limits(const Window& window, RoundIndex now, std::size_t links) {
    if (!window.is_open()) return "";
    const Ticks end = window.duration ? window.deadline : window.earliest;
    if (Time::from_ticks(end) + Time::from_ticks(window.round_length) == Time::never())
        return fmt::format("ends beyond time {}; use a larger unit of time", Time::max_units);
    if (const RoundIndex ahead = (end / window.round_length) - now;
        ahead > static_cast<RoundIndex>(limits::rounds_ahead))
        return fmt::format("reaches {} rounds ahead, beyond the limit of {}; raise round_length",
                           ahead, limits::rounds_ahead);
    // Each possible start of a circuit, and each possible end, may begin a slot of its own.
    const RoundIndex slots =
        std::min(window.touched().size(), (window.may_pause() ? 1 : 2) * window.choices());
    if (static_cast<std::size_t>(slots) > CalendarGoods::most_goods / links)
        return fmt::format("chooses among {} rounds on {} links, beyond the limit of {} (link, "
                           "round) pairs; raise round_length",
                           slots, links, CalendarGoods::most_goods);
    return "";
}

Stretch rounds_of(Time start, Time finish, Route route, Time round_length) {
    Rounds rounds = rounds_between(start.ticks(), finish.ticks(), round_length.ticks());
    if (finish == Time::never()) rounds.until = no_last_round;
    return {rounds, std::move(route)};
}

} // namespace bidwidth
