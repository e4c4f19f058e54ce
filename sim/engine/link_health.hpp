#pragma once

#include "sim/model/network_market.hpp"

#include <functional>
#include <map>
#include <queue>

namespace bidwidth {

/// Which links are up. It follows from the scenario and the seed alone, so every mechanism meets
/// the same failures. A link is down while any failure lasts that takes it down.
class LinkHealth {
public:
    /// The market must outlive this object.
    LinkHealth(const NetworkMarket& market, Seed seed);

    bool is_up(LinkId link) const { return causes_[link] == 0; }
    void close_links_that_are_down(LinkBandwidths& room) const {
        if (parts_down_ == 0) return;
        for (const LinkId link : room.ids()) {
            if (!is_up(link)) room[link] = {};
        }
    }
    Time next_change() const;
    /// Applies every change that is due by `now`. Returns whether any of them was a failure.
    bool advance_to(Time now);
    std::size_t scheduled_events_left() const { return scheduled_.size(); }

private:
    /// The time of a random failure or repair, and the position of its RandomFailure.
    using RandomChange = std::pair<Time, std::size_t>;

    void change(PartId part, PartState state);
    void draw_next_change(std::size_t process, Time now);

    const Failures* failures_;
    std::span<const ScheduledChange> scheduled_;
    std::map<Stream, Random> random_;
    std::priority_queue<RandomChange, std::vector<RandomChange>, std::greater<>> random_changes_;
    IdVector<PartId, bool> down_by_schedule_;
    std::vector<bool> down_by_chance_;
    IdVector<LinkId, int> causes_; ///< the failures that keep each link down
    int parts_down_ = 0;           ///< counted once for each failure
};

} // namespace bidwidth
