#pragma once

#include "sim/model/network_market.hpp"

#include <functional>
#include <queue>

namespace bidwidth {

/// Which links are up. It follows from the scenario and the seed alone, so every mechanism meets
/// the same failures. A link is down while a scheduled or a random failure lasts, or both.
class LinkHealth {
public:
    /// The market must outlive it.
    LinkHealth(const NetworkMarket& market, Seed seed);

    bool is_up(LinkId link) const { return !down_by_schedule_[link] && !down_by_chance_[link]; }
    Time next_change() const;
    /// Applies every change that is due by `now`. Returns whether any of them was a failure.
    bool advance_to(Time now);
    std::size_t scheduled_events_left() const { return scheduled_.size(); }

private:
    using RandomChange = std::pair<Time, LinkId>;

    void draw_next_change(LinkId link, Time now);

    std::span<const LinkEvent> scheduled_;
    RandomFailures random_failures_;
    Random random_;
    std::priority_queue<RandomChange, std::vector<RandomChange>, std::greater<>> random_changes_;
    IdVector<LinkId, bool> down_by_schedule_;
    IdVector<LinkId, bool> down_by_chance_;
};

} // namespace bidwidth
