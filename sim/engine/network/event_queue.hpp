#pragma once

#include "sim/model/time.hpp"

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
        if (event.time != Time::never()) events_.push(event);
    }
    bool empty() const { return events_.empty(); }
    Event pop() {
        const Event next = events_.top();
        events_.pop();
        return next;
    }

private:
    std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
};

} // namespace bidwidth
