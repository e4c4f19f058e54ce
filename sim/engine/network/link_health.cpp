#include "sim/engine/network/link_health.hpp"

namespace bidwidth {

LinkHealth::LinkHealth(const NetworkMarket& market, Seed seed)
    : scheduled_{market.events},
      random_failures_{market.random_failures.value_or(RandomFailures{})},
      random_{seed, Stream::failures}, down_by_schedule_(market.topology.link_names.size()),
      down_by_chance_(market.topology.link_names.size()) {
    for (const LinkId link : random_failures_.links) draw_next_change(link, Time{});
}

Time LinkHealth::next_change() const {
    return std::min(scheduled_.empty() ? Time::never() : scheduled_.front().time,
                    random_changes_.empty() ? Time::never() : random_changes_.top().first);
}

bool LinkHealth::advance_to(Time now) {
    bool any_failure = false;
    for (; !scheduled_.empty() && scheduled_.front().time <= now;
         scheduled_ = scheduled_.subspan(1)) {
        const LinkEvent& event = scheduled_.front();
        down_by_schedule_[event.link] = event.state == LinkState::down;
        any_failure = any_failure || down_by_schedule_[event.link];
    }
    while (!random_changes_.empty() && random_changes_.top().first <= now) {
        const auto [time, link] = random_changes_.top();
        random_changes_.pop();
        down_by_chance_[link] = !down_by_chance_[link];
        any_failure = any_failure || down_by_chance_[link];
        draw_next_change(link, time);
    }
    return any_failure;
}

void LinkHealth::draw_next_change(LinkId link, Time now) {
    const double mean = down_by_chance_[link] ? random_failures_.mean_time_to_repair
                                              : random_failures_.mean_time_to_failure;
    const Time wait = std::max(Time::from_units(mean * random_.exponential()), Time::from_ticks(1));
    random_changes_.emplace(now + wait, link);
}

} // namespace bidwidth
