#pragma once

#include "sim/model/time.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <vector>

namespace bidwidth {

/// Flows are numbered in the order in which they were admitted.
enum class FlowId : std::uint64_t {};

struct Event {
    /// In the order in which they happen at equal times.
    enum class Kind : std::uint8_t { departure, link_changes, start, arrival, auction };

    Time time;
    Kind kind = Kind::auction;
    FlowId flow{}; ///< the one that departs, or the booking that starts

    auto operator<=>(const Event&) const = default;
};

class EventQueue {
public:
    void schedule(const Event& event) {
        if (event.time == Time::never()) return;
        if (event.kind == Event::Kind::departure || event.kind == Event::Kind::start) {
            of_flows_.push(event);
        } else {
            others_.insert(std::ranges::lower_bound(others_, event, std::greater{}), event);
        }
    }

    bool empty() const { return of_flows_.empty() && others_.empty(); }

    Event pop() {
        const bool is_of_a_flow =
            others_.empty() || (!of_flows_.empty() && of_flows_.top() < others_.back());
        const Event next = is_of_a_flow ? of_flows_.top() : others_.back();
        is_of_a_flow ? of_flows_.pop() : others_.pop_back();
        return next;
    }

private:
    std::priority_queue<Event, std::vector<Event>, std::greater<>> of_flows_;
    /// The next event of each other kind, the soonest last. Keeping them out of the heap saves
    /// sifting each one through it.
    std::vector<Event> others_;
};

} // namespace bidwidth
