#include "algorithms/calendar/room_over_time.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// The last item that starts by that time, or else the first. It has no branch to mispredict, as
/// std::upper_bound has, and every request searches every link.
template <class Item>
std::size_t last_starting_by(const std::vector<Item>& items, Ticks time) {
    std::size_t found = 0;
    for (std::size_t left = items.size(); left > 1; left -= left / 2)
        found += items[found + (left / 2)].start <= time ? left / 2 : 0;
    return found;
}

} // namespace

RoomOverTime::Place RoomOverTime::place_of(Ticks time) const {
    const std::size_t block = last_starting_by(blocks_, time);
    return {block, last_starting_by(blocks_[block].steps, time)};
}

Bandwidth RoomOverTime::least(Interval time) const {
    auto [block, first] = place_of(time.start);
    Bandwidth least = step_at({block, first}).room;
    for (; block < blocks_.size() && blocks_[block].start < time.finish; ++block, first = 0) {
        if (blocks_[block].least >= least) continue;
        for (const Step& step : std::span{blocks_[block].steps}.subspan(first)) {
            if (step.start >= time.finish) break;
            least = std::min(least, step.room);
        }
    }
    return least;
}

Ticks RoomOverTime::first_below(Interval time, Bandwidth level) const {
    for (std::size_t block = last_starting_by(blocks_, time.start);
         block < blocks_.size() && blocks_[block].start < time.finish; ++block) {
        if (blocks_[block].least >= level) continue;
        const std::vector<Step>& steps = blocks_[block].steps;
        for (const Step& step : std::span{steps}.subspan(last_starting_by(steps, time.start))) {
            if (step.start >= time.finish) break;
            if (step.room < level) return std::max(step.start, time.start);
        }
    }
    return time.finish;
}

Ticks RoomOverTime::first_with(Interval time, Bandwidth level) const {
    Ticks found = time.finish;
    for_each_step(time, [&](Interval part, Bandwidth room) -> bool {
        if (room >= level) found = part.start;
        return room < level;
    });
    return found;
}

void RoomOverTime::split_at(Ticks time) {
    constexpr std::size_t most_steps = 64;
    const Place place = place_of(time);
    if (time >= for_ever || step_at(place).start >= time) return;
    std::vector<Step>& steps = blocks_[place.block].steps;
    steps.insert(steps.begin() + static_cast<std::ptrdiff_t>(place.step) + 1,
                 {time, step_at(place).room});
    if (steps.size() <= most_steps) return;
    std::vector<Step> later{steps.begin() + (most_steps / 2), steps.end()};
    steps.resize(most_steps / 2);
    blocks_[place.block].least = std::ranges::min(steps, {}, &Step::room).room;
    Block block{later.front().start, std::ranges::min(later, {}, &Step::room).room, {}};
    block.steps = std::move(later);
    blocks_.insert(blocks_.begin() + static_cast<std::ptrdiff_t>(place.block) + 1,
                   std::move(block));
}

template <class Change>
Bandwidth RoomOverTime::change_steps(Interval time, const Change& change) {
    split_at(time.start);
    split_at(time.finish);
    Bandwidth least = Bandwidth::max();
    for (std::size_t place = last_starting_by(blocks_, time.start);
         place < blocks_.size() && blocks_[place].start < time.finish; ++place) {
        Block& block = blocks_[place];
        block.least = Bandwidth::max();
        for (Step& step : block.steps) {
            if (step.start >= time.start && step.start < time.finish)
                least = std::min(least, step.room = change(step.room));
            block.least = std::min(block.least, step.room);
        }
    }
    return least;
}

Bandwidth RoomOverTime::add(Interval time, Bandwidth change) {
    return change_steps(time, [change](Bandwidth room) -> Bandwidth { return room + change; });
}

void RoomOverTime::set(Interval time, Bandwidth room) {
    change_steps(time, [room](Bandwidth /*before*/) -> Bandwidth { return room; });
}

void RoomOverTime::forget_before(Ticks time) {
    blocks_.erase(blocks_.begin(),
                  blocks_.begin() + static_cast<std::ptrdiff_t>(last_starting_by(blocks_, time)));
}

} // namespace bidwidth
