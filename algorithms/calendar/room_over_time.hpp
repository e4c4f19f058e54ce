#pragma once

#include "algorithms/core/allocation.hpp"

namespace bidwidth {

/// One link's residual capacity, as a step function of time. The steps are kept in short blocks
/// that know their least room, so a year of bookings is neither moved nor read for one request.
class RoomOverTime {
public:
    explicit RoomOverTime(Bandwidth capacity) : blocks_{{0, capacity, {{0, capacity}}}} {}

    Bandwidth least(Interval time) const;
    /// The first instant of `time` with less room than `level`, or else its finish.
    Ticks first_below(Interval time, Bandwidth level) const;
    /// The first instant of `time` with at least that much room, or else its finish.
    Ticks first_with(Interval time, Bandwidth level) const;
    /// Calls `visit(part, room)` for each step within `time`, until it returns false.
    template <class Visit>
    void for_each_step(Interval time, const Visit& visit) const {
        Place place = place_of(time.start);
        for (Ticks start = time.start; start < time.finish;) {
            const Bandwidth room = step_at(place).room;
            place = next(place);
            const Ticks finish = std::min(time.finish, start_of(place));
            if (!visit(Interval{start, finish}, room)) return;
            start = finish;
        }
    }

    /// Returns the least room that is left in that time.
    Bandwidth add(Interval time, Bandwidth change);
    void set(Interval time, Bandwidth room);
    /// No later call may name an earlier time.
    void forget_before(Ticks time);

private:
    struct Step {
        Ticks start;
        Bandwidth room;
    };
    struct Block {
        Ticks start; ///< of its first step
        Bandwidth least;
        std::vector<Step> steps;
    };
    struct Place {
        std::size_t block;
        std::size_t step;
    };

    /// Of the step that holds at that time.
    Place place_of(Ticks time) const;
    const Step& step_at(Place place) const { return blocks_[place.block].steps[place.step]; }
    Place next(Place place) const {
        return place.step + 1 < blocks_[place.block].steps.size()
                   ? Place{place.block, place.step + 1}
                   : Place{place.block + 1, 0};
    }
    Ticks start_of(Place place) const {
        return place.block < blocks_.size() ? step_at(place).start : for_ever;
    }
    void split_at(Ticks time);
    template <class Change>
    Bandwidth change_steps(Interval time, const Change& change);

    std::vector<Block> blocks_;
};

} // namespace bidwidth
