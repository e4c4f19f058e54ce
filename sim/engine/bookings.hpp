#pragma once

#include "algorithms/calendar/calendar.hpp"
#include "sim/engine/event_queue.hpp"
#include "sim/model/records.hpp"

#include <map>
#include <set>
#include <utility>

namespace bidwidth {

/// When a winner uses the rounds that it holds: as early as its window allows, until it has had its
/// duration. Throws Infeasible unless the schedule serves the window, and has no round to spare.
std::vector<TimedStretch> times_of(const Schedule& schedule, const Window& window);

/// Empty if a bid with this window may be made in round `now`. Otherwise, as in "ends too far
/// ahead".
std::string why_it_is_beyond_the_limits(const Window& window, RoundIndex now, std::size_t links);

/// The rounds that a stretch touches from `start` on, with its route.
Stretch rounds_of(Time start, Time finish, Route route, Time round_length);

/// A winner that holds its route.
struct Flow {
    Bidder bidder;
    Route route; ///< with its backup, while it has one; empty while a booking waits or pauses
    std::optional<Money> payment;
    Time start;
    RoundNumber round = 0; ///< in which it won
};

/// A stretch that a booking has used, or will use after the run has ended.
struct HeldStretch {
    Bidder bidder;
    TimedStretch stretch;
};

/// The stretches that bookings have still to finish, and the calendar that holds their rounds.
class Bookings {
public:
    Bookings(const Network& network, Time round_length)
        : calendar_{network.capacities()}, round_length_{round_length} {}

    const Calendar& calendar() const { return calendar_; }
    bool empty() const { return booked_.empty(); }
    /// When the last stretch ends, or starts if it is for ever. Zero if there is none.
    Time last_event() const { return last_events_.empty() ? Time{} : *last_events_.rbegin(); }
    /// The room on each link from now until the end of the booking's running stretch.
    LinkBandwidths room_for(FlowId id) const;
    /// How long the booking has still to run. Its duration must be finite.
    Time time_left(FlowId id) const;

    void pass_time_to(Time now);
    /// Throws Infeasible if a link is overbooked.
    void add(FlowId id, Flow flow, std::vector<TimedStretch> stretches);
    /// The booking on the route of its next stretch. Empty if it has been dropped.
    std::optional<Flow> start(FlowId id) const;
    /// Gives the running stretch another route from now on, which may be empty.
    void move(FlowId id, const Route& route);
    void finish_a_stretch(FlowId id);
    /// Frees the stretches that have not begun. The running stretch must already have no route.
    void drop(FlowId id);

    /// The stretches that have ended or moved since the last call.
    std::vector<HeldStretch> take_past_stretches() { return std::exchange(past_, {}); }
    std::vector<HeldStretch> unfinished_stretches() const;

private:
    struct Booking {
        Flow flow;
        std::vector<TimedStretch> stretches; ///< the last first, so that the next is at the back
        Time last_event;
    };
    using Booked = std::map<FlowId, Booking>;

    Stretch rounds_left_of(const TimedStretch& stretch) const;
    void erase(Booked::iterator booking);

    Calendar calendar_;
    Time round_length_;
    Time now_;
    Booked booked_;
    std::multiset<Time> last_events_;
    std::vector<HeldStretch> past_;
};

} // namespace bidwidth
