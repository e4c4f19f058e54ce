#include "sim/engine/bookings.hpp"

#include "sim/engine/schedules.hpp"
#include "sim/mechanisms/sale.hpp"

namespace bidwidth {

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
