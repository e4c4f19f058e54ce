#include "sim/engine/link_health.hpp"

namespace bidwidth {

LinkHealth::LinkHealth(const NetworkMarket& market, Seed seed)
    : failures_{&market.failures}, scheduled_{failures_->scheduled},
      down_by_schedule_(failures_->parts.size()), down_by_chance_(failures_->random.size()),
      causes_(market.topology.link_names.size()) {
    for (std::size_t process = 0; process < failures_->random.size(); ++process) {
        const Stream stream = failures_->random[process].stream;
        random_.try_emplace(stream, seed, stream);
        draw_next_change(process, Time{});
    }
}

Time LinkHealth::next_change() const {
    return std::min(scheduled_.empty() ? Time::never() : scheduled_.front().time,
                    random_changes_.empty() ? Time::never() : random_changes_.top().first);
}

bool LinkHealth::advance_to(Time now) {
    bool any_failure = false;
    for (; !scheduled_.empty() && scheduled_.front().time <= now;
         scheduled_ = scheduled_.subspan(1)) {
        const ScheduledChange& event = scheduled_.front();
        const bool fails = event.state == PartState::down;
        if (down_by_schedule_[event.part] != fails) change(event.part, event.state);
        down_by_schedule_[event.part] = fails;
        any_failure = any_failure || fails;
    }
    while (!random_changes_.empty() && random_changes_.top().first <= now) {
        const auto [time, process] = random_changes_.top();
        random_changes_.pop();
        const bool fails = !down_by_chance_[process];
        down_by_chance_[process] = fails;
        change(failures_->random[process].part, fails ? PartState::down : PartState::up);
        any_failure = any_failure || fails;
        draw_next_change(process, time);
    }
    return any_failure;
}

void LinkHealth::change(PartId part, PartState state) {
    const int step = state == PartState::down ? 1 : -1;
    for (const LinkId link : failures_->parts[part]) causes_[link] += step;
    parts_down_ += step;
}

void LinkHealth::draw_next_change(std::size_t process, Time now) {
    const RandomFailure& failure = failures_->random[process];
    const double mean =
        down_by_chance_[process] ? failure.mean_time_to_repair : failure.mean_time_to_failure;
    const Time wait = std::max(Time::from_units(mean * random_.at(failure.stream).exponential()),
                               Time::from_ticks(1));
    random_changes_.emplace(now + wait, process);
}

} // namespace bidwidth
