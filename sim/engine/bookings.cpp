#include "sim/engine/bookings.hpp"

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

LinkBandwidths Bookings::room_for(FlowId id) const {
    return calendar_.least_room(rounds_left_of(booked_.at(id).stretches.back()).rounds);
}

Time Bookings::time_left(FlowId id) const {
    Time left;
    for (const TimedStretch& stretch : booked_.at(id).stretches)
        left = left + (stretch.finish - std::max(now_, stretch.start));
    return left;
}

void Bookings::pass_time_to(Time now) {
    now_ = now;
    calendar_.forget_before(now.ticks() / round_length_.ticks());
}

void Bookings::add(FlowId id, Flow flow, std::vector<TimedStretch> stretches) {
    for (const TimedStretch& stretch : stretches) {
        if (!calendar_.hold(rounds_left_of(stretch), flow.bidder.request.demand))
            throw Infeasible{"a link was booked beyond its capacity"};
    }
    std::ranges::reverse(stretches);
    const TimedStretch& last = stretches.front();
    const Time last_event = last.finish == Time::never() ? last.start : last.finish;
    last_events_.insert(last_event);
    booked_.emplace_hint(booked_.end(), id,
                         Booking{std::move(flow), std::move(stretches), last_event});
}

std::optional<Flow> Bookings::start(FlowId id) const {
    const auto booking = booked_.find(id);
    if (booking == booked_.end()) return std::nullopt;
    Flow flow = booking->second.flow;
    flow.route = booking->second.stretches.back().route;
    return flow;
}

void Bookings::move(FlowId id, const Route& route) {
    Booking& booking = booked_.at(id);
    const Bidder& bidder = booking.flow.bidder;
    TimedStretch& running = booking.stretches.back();
    calendar_.release(rounds_left_of(running), bidder.request.demand);
    if (running.start < now_) past_.push_back({bidder, {running.start, now_, running.route}});
    running = {now_, running.finish, route};
    if (!calendar_.hold(rounds_left_of(running), bidder.request.demand))
        throw Infeasible{"a flow was moved onto room that is booked"};
}

void Bookings::finish_a_stretch(FlowId id) {
    const auto booking = booked_.find(id);
    std::vector<TimedStretch>& stretches = booking->second.stretches;
    past_.push_back({booking->second.flow.bidder, std::move(stretches.back())});
    stretches.pop_back();
    if (stretches.empty()) erase(booking);
}

void Bookings::drop(FlowId id) {
    const auto booking = booked_.find(id);
    for (const TimedStretch& stretch : booking->second.stretches)
        calendar_.release(rounds_left_of(stretch), booking->second.flow.bidder.request.demand);
    erase(booking);
}

std::vector<HeldStretch> Bookings::unfinished_stretches() const {
    std::vector<HeldStretch> all;
    for (const auto& [id, booking] : booked_) {
        for (auto stretch = booking.stretches.rbegin(); stretch != booking.stretches.rend();
             ++stretch)
            all.push_back({booking.flow.bidder, *stretch});
    }
    return all;
}

Stretch Bookings::rounds_left_of(const TimedStretch& stretch) const {
    return rounds_of(std::max(now_, stretch.start), stretch.finish, stretch.route, round_length_);
}

void Bookings::erase(Booked::iterator booking) {
    last_events_.erase(last_events_.find(booking->second.last_event));
    booked_.erase(booking);
}

} // namespace bidwidth
