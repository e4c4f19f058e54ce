#include "sim/engine/link_health.hpp"

namespace bidwidth {

LinkHealth::LinkHealth(const NetworkMarket& market, Seed seed)
    : failures_{&market.failures}, scheduled_{failures_->scheduled}, unannounced_{failures_->known},
      down_by_chance_(failures_->random.size()), causes_(market.topology.link_names.size()),
      open_causes_{causes_} {
    for (std::size_t process = 0; process < failures_->random.size(); ++process) {
        const Stream stream = failures_->random[process].stream;
        random_.try_emplace(stream, seed, stream);
        draw_next_change(process, Time{});
    }
}

Time LinkHealth::next_change() const {
    return std::min({scheduled_.empty() ? Time::never() : scheduled_.front().time,
                     unannounced_.empty() ? Time::never() : unannounced_.front().announced,
                     random_changes_.empty() ? Time::never() : random_changes_.top().first});
}

LinkHealth::News LinkHealth::advance_to(Time now) {
    News news{
        .announced = {unannounced_.begin(),
                      std::ranges::upper_bound(unannounced_, now, {}, &KnownOutage::announced)}};
    unannounced_ = unannounced_.subspan(news.announced.size());
    for (; !scheduled_.empty() && scheduled_.front().time <= now;
         scheduled_ = scheduled_.subspan(1)) {
        apply(scheduled_.front());
        news.any_failure = news.any_failure || scheduled_.front().state == PartState::down;
    }
    while (!random_changes_.empty() && random_changes_.top().first <= now) {
        const auto [time, process] = random_changes_.top();
        random_changes_.pop();
        const bool fails = !down_by_chance_[process];
        down_by_chance_[process] = fails;
        apply({time, failures_->random[process].part, fails ? PartState::down : PartState::up});
        news.any_failure = news.any_failure || fails;
        draw_next_change(process, time);
    }
    return news;
}

std::size_t LinkHealth::scheduled_events_left() const {
    return static_cast<std::size_t>(
               std::ranges::count(scheduled_, std::optional<Time>{}, &ScheduledChange::announced)) +
           unannounced_.size();
}

void LinkHealth::apply(const ScheduledChange& change) {
    const int step = change.state == PartState::down ? 1 : -1;
    const int open_step = change.announced ? 0 : step;
    for (const LinkId link : links_of(change.part)) {
        causes_[link] += step;
        open_causes_[link] += open_step;
    }
    parts_down_ += step;
    parts_suspended_ += open_step;
    if (step > 0) last_surprise_ = std::max(last_surprise_, change.announced.value_or(change.time));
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
