#pragma once

#include "algorithms/calendar/plans.hpp"
#include "sim/engine/flows.hpp"

namespace bidwidth {

/// What outages do to flows, at one instant. The oldest flow comes first, and moves to the fewest
/// hops that have room and keep its delay bound. A protected flow goes on with its other path.
///
/// A flow that cannot move is dropped. A booking keeps its time instead, and pauses.
class Recovery {
public:
    /// The arguments must outlive it.
    Recovery(Flows& flows, const Scene& scene) : flows_{&flows}, scene_{&scene} {}

    void react_to(const LinkHealth::News& news);
    /// For a booking that is on a link that is down, is paused or has missed time. `was_hit` is
    /// false if it was paused before.
    void attend_to(FlowId id, bool was_hit);
    /// Takes the links whose repair time is unknown as down for good, and counts all losses.
    void give_up();

private:
    // Flows.
    void reroute_or_drop();
    void move(Flow& flow, Route route);

    // Bookings.
    void clear_for(const KnownOutage& outage);
    /// Takes all bookings off those links for that time. Returns them, and adds a record for each.
    std::vector<FlowId> clear_links(const std::vector<LinkId>& closed, Interval time,
                                    std::vector<Disruption>& records);
    /// Appends what becomes of a stretch whose route has a link that is closed during `gap`.
    Disruption route_around(const Stretch& stretch, Interval gap, const std::vector<LinkId>& closed,
                            Flow& flow, Schedule& schedule) const;
    /// Lets a transfer make up for the outage, and counts what is still missed as lost.
    void account_for(FlowId id, Disruption record, Interval outage);
    Fate leave_the_links_that_are_down(FlowId id);
    void make_up(FlowId id);
    /// Adds the missed time to a record as its loss, and ends a booking that has nothing left.
    void write_off(FlowId id, Disruption record);
    /// Lets `edit` change the booking's stretches from now on, while the calendar is free of them.
    void replan(FlowId id, const std::function<void(Schedule&)>& edit);

    // Both.
    void restore_backups(std::size_t first_record);
    LinkBandwidths room_for(const Flow& flow) const;
    std::optional<LinkId> first_link_down(const Route& route) const;
    /// The path of a protected flow's two that has no such link, or else an empty route.
    Route path_without(const std::function<bool(LinkId)>& is_lost, const Flow& flow,
                       const Route& route) const;
    /// The fewest hops that fit and keep the flow's delay bound, or an empty route.
    Route one_path_for(const Flow& flow, const LinkBandwidths& room) const;
    /// Appends all of `time` at which a single path has room, and returns the time that has none.
    Ticks add_detours(const Flow& flow, Interval time, Schedule& schedule) const;
    Flow& flow_of(FlowId id) const { return flows_->flows_.at(id); }
    Calendar& calendar() const { return flows_->calendar_.value(); }
    Ticks now() const { return scene_->now.ticks(); }

    Flows* flows_;
    const Scene* scene_;
};

} // namespace bidwidth
