#pragma once

#include "sim/engine/network/event_queue.hpp"
#include "sim/engine/network/link_health.hpp"
#include "sim/model/records.hpp"

#include <map>
#include <set>

namespace bidwidth {

/// A winner that holds its route.
struct Flow {
    Bidder bidder;
    Route route; ///< with its backup, while it has one
    std::optional<Money> payment;
    Time start;
    RoundNumber round = 0; ///< in which it won
};

/// What a failure or a repair did to one flow.
struct Disruption {
    Flow flow; ///< with its new route: none, if it was dropped
    std::optional<LinkId> failed_link{};
    Fraction lost_share = 0;
    Fate fate = Fate::dropped;
};

/// The flows in progress, and the exact load that they put on each link.
class Flows {
public:
    /// The network must outlive this object.
    explicit Flows(const Network& network) : network_{&network}, loads_(network.links().size()) {}

    const LinkBandwidths& loads() const { return loads_; }
    /// The sum of all links' loads, in b/s.
    double total_load() const { return static_cast<double>(total_bps_); }
    /// The residual capacity of each link. It is 0 on a link that is down.
    LinkBandwidths available(const LinkHealth& health) const;

    /// Throws Infeasible unless the route has room and meets the request.
    FlowId admit(Flow flow, const LinkHealth& health);
    /// Does nothing for a flow that was dropped.
    void release(FlowId id);
    /// Takes every path off the links that are down. A protected flow goes on with its other path.
    /// The rest move, oldest first, to the fewest hops that fit and keep their delay bound, or are
    /// dropped. Values play no part.
    std::vector<Disruption> recover(const LinkHealth& health, Time now);
    /// Gives protected flows that are down to one path a new backup where one fits, oldest first.
    std::vector<Disruption> restore_backups(const LinkHealth& health);

private:
    void move(Flow& flow, Route route);
    /// The fewest hops that fit and keep the flow's delay bound, or an empty route.
    Route one_path_for(const Flow& flow, const LinkBandwidths& room) const;
    void load(const Flow& flow);
    void unload(const Flow& flow);

    const Network* network_;
    LinkBandwidths loads_;
    __extension__ __int128 total_bps_ = 0; ///< beyond the range of a Bandwidth
    std::map<FlowId, Flow> flows_;
    std::set<FlowId> without_backup_; ///< protected flows that are down to one path
    std::uint64_t admitted_ = 0;
};

} // namespace bidwidth
