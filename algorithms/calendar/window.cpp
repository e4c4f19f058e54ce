#include "algorithms/calendar/window.hpp"

namespace bidwidth {

Ticks WholeSeconds::snapped(Ticks time) const {
    if (ticks == 0 || time <= 0 || time >= for_ever) return time;
    __extension__ using Wide = __int128;
    const Wide second = ((Wide{time} * seconds) + (ticks / 2)) / ticks;
    const auto nearest = static_cast<Ticks>(((second * ticks) + (seconds / 2)) / seconds);
    return std::abs(nearest - time) <= tolerance ? nearest : time;
}

Ticks Window::start_to_end_at(Ticks finish) const {
    const Ticks start = rounding.snapped(finish - duration.value());
    return from(start).finish <= finish ? start : start - (2 * rounding.error());
}

void extend(Schedule& schedule, Stretch stretch) {
    if (stretch.time.length() <= 0) return;
    if (!schedule.empty() && schedule.back().time.finish == stretch.time.start &&
        schedule.back().route == stretch.route) {
        schedule.back().time.finish = stretch.time.finish;
    } else {
        schedule.push_back(std::move(stretch));
    }
}

std::string_view fault_of(const Schedule& schedule, const Window& window) {
    if (!window.is_open()) return "its window has passed";
    if (schedule.empty()) return "it holds no time";
    Ticks free_from = window.earliest;
    Ticks left = window.duration.value_or(0);
    for (const auto& [time, route] : schedule) {
        if (time.start < free_from || time.length() <= 0 || time.finish > window.deadline)
            return "it holds a time twice, or one outside its window";
        free_from = time.finish;
        left -= time.length();
    }
    if (window.may_pause()) {
        if (left < -2 * window.rounding.error()) return "it holds more time than its duration";
        return left > 2 * window.rounding.error() ? "it holds too little time for its duration"
                                                  : "";
    }
    if (schedule.size() > 1) return "it pauses or changes its route, but is not pausable";
    const Interval time = schedule.front().time;
    return time != window.from(window.duration ? time.start : window.earliest)
               ? "the time that it holds is not its duration"
               : "";
}

void sort_times(std::vector<Ticks>& times) {
    std::ranges::sort(times);
    times.erase(std::ranges::unique(times).begin(), times.end());
}

} // namespace bidwidth
