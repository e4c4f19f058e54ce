#pragma once

#include "sim/model/network_market.hpp"

#include <map>
#include <queue>
#include <span>

namespace bidwidth {

/// Which links are up. It follows from the scenario and the seed alone, so every mechanism meets
/// the same failures. A link is down while any outage lasts that takes it down.
class LinkHealth {
public:
    struct News {
        bool any_failure = false;
        std::span<const KnownOutage> announced{};
    };

    /// The market must outlive this object.
    LinkHealth(const NetworkMarket& market, Seed seed);

    bool is_up(LinkId link) const { return causes_[link] == 0; }
    /// Whether it is down, and nobody knows until when.
    bool is_suspended(LinkId link) const { return open_causes_[link] > 0; }
    bool has_a_suspended_link() const { return parts_suspended_ > 0; }
    void close_links_that_are_down(LinkBandwidths& room) const {
        if (parts_down_ == 0) return;
        for (const LinkId link : room.ids()) {
            if (!is_up(link)) room[link] = {};
        }
    }
    const std::vector<LinkId>& links_of(PartId part) const { return failures_->parts[part]; }

    /// The next failure, repair or announcement.
    Time next_change() const;
    /// Applies every change that is due by `now`.
    News advance_to(Time now);
    /// The latest time at which an outage that has begun became known.
    Time last_surprise() const { return last_surprise_; }
    /// An outage that has a duration counts once, until it is announced.
    std::size_t scheduled_events_left() const;

private:
    /// The time of a random failure or repair, and the position of its RandomFailure.
    using RandomChange = std::pair<Time, std::size_t>;

    void apply(const ScheduledChange& change);
    void draw_next_change(std::size_t process, Time now);

    const Failures* failures_;
    std::span<const ScheduledChange> scheduled_;
    std::span<const KnownOutage> unannounced_;
    std::map<Stream, Random> random_;
    std::priority_queue<RandomChange, std::vector<RandomChange>, std::greater<>> random_changes_;
    std::vector<bool> down_by_chance_;
    IdVector<LinkId, int> causes_;      ///< the outages that keep each link down
    IdVector<LinkId, int> open_causes_; ///< those of them whose ends are not known
    int parts_down_ = 0;                ///< counted once for each outage
    int parts_suspended_ = 0;
    Time last_surprise_;
};

} // namespace bidwidth
