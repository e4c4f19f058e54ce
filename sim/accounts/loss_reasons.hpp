#pragma once

#include "algorithms/routing/auction.hpp"
#include "sim/engine/link_health.hpp"
#include "sim/mechanisms/mechanisms.hpp"

#include <map>

namespace bidwidth {

/// Bottleneck bandwidths: the largest demand that can join a set of terminals.
class Widths {
public:
    /// `room` is each link's residual capacity. The network must outlive this object.
    Widths(const Network& network, LinkBandwidths room)
        : network_{&network}, room_{std::move(room)} {}
    Bandwidth of(std::span<const NodeId> terminals);
    /// Whether some route that meets the request's service has room for `demand`.
    bool admit(const Request& request, Bandwidth demand);

private:
    const Network* network_;
    LinkBandwidths room_;
    std::map<NodeId, IdVector<NodeId, Bandwidth>> by_source_;
    std::size_t searches_ = 0;
};

/// The largest listed demand that some route of the empty network can carry, or else the largest.
Bandwidth largest_demand_that_fits(const NetworkMarket& market);

/// Links without room for `demand` that keep the request from a route: a cut around its source, or
/// with a service, those on its least blocked route. Empty if it has no route even with room.
std::vector<LinkId> links_without_room(const Network& network, const LinkBandwidths& room,
                                       const Request& request, Bandwidth demand);

/// The room that the sale leaves on each link, without bookings.
LinkBandwidths room_left_by(const Sale& sale, const Round& round);
/// The same with bookings, as a draft of the round's calendar.
Calendar calendar_left_by(const Sale& sale, const Round& round);

/// Says why the losers of one auction lost. docs/results.md explains each reason.
class LossReasons {
public:
    /// The round is as it was before the sale. What it refers to, and the rules, must outlive this.
    LossReasons(const Round& round, const NetworkRules& rules, const LinkHealth& health,
                const Sale& sale);

    Reason of(BidderId bidder);

private:
    enum class Stage : bool { before_the_sale, after_the_sale };

    bool has_room(Stage stage, BidderId bidder, Bandwidth demand);

    const Auction* auction_;
    const Calendar* calendar_;
    const Windows* windows_;
    const NetworkRules* rules_;
    IdVector<BidderId, Reason> own_reasons_;
    std::optional<Calendar> calendar_after_;
    Widths empty_;
    Widths before_;
    Widths after_; ///< not used on a calendar
};

} // namespace bidwidth
