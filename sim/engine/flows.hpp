#pragma once

#include "sim/engine/bookings.hpp"
#include "sim/engine/link_health.hpp"

#include <functional>
#include <set>
#include <unordered_map>

namespace bidwidth {

/// What a failure or a repair did to one flow.
struct Disruption {
    Flow flow; ///< with its new route: none, if it was dropped
    std::optional<LinkId> failed_link{};
    Fraction lost_share = 0;
    Fate fate = Fate::dropped;
};

/// The flows in progress, and the exact load that they put on each link. With bookings, each
/// running stretch is such a flow.
class Flows {
public:
    /// The market must outlive this object.
    explicit Flows(const NetworkMarket& market);

    /// With bookings, the load of all that hold this round, even if they start later in it.
    const LinkBandwidths& loads() const { return bookings_ ? held_ : loads_; }
    /// Whether any flow runs, or any room is booked.
    bool holds_anything() const { return !flows_.empty() || (bookings_ && !bookings_->empty()); }
    /// How often a failure or a repair has changed a flow's route.
    Count moves() const { return moves_; }
    /// The stretches that are running or booked.
    std::vector<HeldStretch> unfinished_stretches() const;
    /// Null in a market without bookings.
    const Bookings* bookings() const { return bookings_ ? &*bookings_ : nullptr; }
    /// The sum of what the running flows put on all links, in b/s.
    double total_load() const { return static_cast<double>(total_bps_); }
    /// The residual capacity of each link. It is 0 on a link that is down.
    void list_available(const LinkHealth& health, LinkBandwidths& available) const;

    /// Throws Infeasible unless the route has room and meets the request.
    FlowId admit(Flow&& flow, const LinkHealth& health);
    /// Holds the stretches for a booking. Throws as `admit` does.
    FlowId book(Flow flow, std::vector<TimedStretch> stretches, const LinkHealth& health);
    /// Starts the booking's next stretch, unless it was dropped. Returns whether a link of its
    /// route is down, so that `recover` has to follow.
    bool start(FlowId id, const LinkHealth& health);
    void pass_time_to(Time now);
    std::vector<HeldStretch> take_past_stretches() {
        return bookings_.value().take_past_stretches();
    }
    /// Does nothing for a flow that was dropped.
    void release(FlowId id);
    /// Takes every path off the links that are down. A protected flow goes on with its other path.
    /// The rest move, oldest first, to the fewest hops that fit and keep their delay bound, or are
    /// dropped. Values play no part, and nobody takes room that is booked.
    std::vector<Disruption> recover(const LinkHealth& health, Time now);
    /// Gives protected flows that are down to one path a new backup where one fits, oldest first.
    std::vector<Disruption> restore_backups(const LinkHealth& health);

private:
    std::vector<FlowId> oldest_first(const std::function<bool(const Flow&)>& is_wanted) const;
    void check_links(const Route& route, const LinkHealth* health) const;
    void check_service(const Route& route, const Request& request) const;
    LinkBandwidths room_for(FlowId id, const LinkHealth& health) const;
    Fraction share_left(FlowId id, Time now) const;
    void note_the_holds();
    void move(FlowId id, Route route);
    /// The fewest hops that fit and keep the flow's delay bound, or an empty route.
    Route one_path_for(const Flow& flow, const LinkBandwidths& room) const;
    void load(const Flow& flow);
    void unload(const Flow& flow);

    const Network* network_;
    LinkBandwidths loads_;
    __extension__ __int128 total_bps_ = 0; ///< may exceed the range of a Bandwidth
    std::unordered_map<FlowId, Flow> flows_;
    std::set<FlowId> without_backup_; ///< protected flows that are down to one path
    std::uint64_t admitted_ = 0;
    Count moves_ = 0;
    std::optional<Bookings> bookings_;
    Time round_length_;
    RoundIndex round_ = 0;
    LinkBandwidths held_; ///< in this round
};

} // namespace bidwidth
