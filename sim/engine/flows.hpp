#pragma once

#include "algorithms/calendar/calendar.hpp"
#include "sim/engine/event_queue.hpp"
#include "sim/engine/link_health.hpp"
#include "sim/model/records.hpp"

#include <set>
#include <unordered_map>

namespace bidwidth {

/// A winner, and what it has still to hold. One that is not a booking has a single stretch, which
/// starts at its auction.
struct Flow {
    enum class State : std::uint8_t { booked, running, paused };

    Bidder bidder;
    /// The stretch that runs, or else the next. It has no route if a booking is out of stretches,
    /// but has missed time.
    Stretch current;
    std::optional<Money> payment;
    RoundNumber round = 0; ///< in which it won
    Schedule later{};      ///< the last first
    State state = State::booked;
    Ticks missed = 0;  ///< what outages took, and has been neither made up nor counted as lost
    Fraction lost = 0; ///< of its value, so far
    std::optional<LinkId> hit_on{};
};

/// What a failure or a repair did to one flow.
struct Disruption {
    Flow flow; ///< `current` has its new route, if it has one
    std::optional<LinkId> failed_link{};
    Fraction lost_share = 0;
    Fate fate = Fate::dropped;
};

/// A stretch that a flow has used, or has yet to finish.
struct HeldStretch {
    Bidder bidder;
    Stretch stretch;
};

/// What flows see of their venue when something happens to them.
struct Scene {
    // NOLINTBEGIN(*-avoid-const-or-ref-data-members): a view is never assigned
    const LinkHealth& health;
    EventQueue& events;
    // NOLINTEND(*-avoid-const-or-ref-data-members)
    Time now;
};

/// The winners that have not ended, and the exact load that they put on each link.
class Flows {
public:
    /// The market must outlive this object.
    explicit Flows(const NetworkMarket& market);

    /// Of the flows that run now.
    const LinkBandwidths& loads() const { return loads_; }
    /// Their sum, in b/s.
    double total_load() const { return static_cast<double>(total_bps_); }
    /// The residual capacity of each link now. It is 0 on a link that is down.
    void list_available(const LinkHealth& health, LinkBandwidths& available) const;
    /// Null in a market without bookings, where room now is room for ever.
    const Calendar* calendar() const { return calendar_ ? &*calendar_ : nullptr; }
    bool holds_anything() const { return !flows_.empty(); }
    /// How often a failure or a repair has changed what a flow holds.
    Count moves() const { return moves_; }
    /// The stretches that are running or booked, the oldest flow's first.
    std::vector<HeldStretch> unfinished_stretches() const;

    /// Throws Infeasible unless its stretches have room and meet its request.
    void admit(Flow&& flow, const Scene& scene);
    // An event for a flow that has since been moved or dropped does nothing.
    void start(FlowId id, const Scene& scene);
    void finish(FlowId id, const Scene& scene);
    /// Moves, pauses, resumes or drops the flows that the news concern. Values play no part.
    void react_to(const LinkHealth::News& news, const Scene& scene);
    /// After a run's last sale. A link whose repair time is unknown stays down, so bookings leave
    /// it or lose that time.
    void close_the_accounts(const Scene& scene);

    /// What has happened since they were last cleared. Past stretches are kept only with bookings.
    std::vector<Disruption>& disruptions() { return disruptions_; }
    std::vector<HeldStretch>& past_stretches() { return past_; }

private:
    friend class Recovery;

    std::vector<FlowId> oldest_first(const std::function<bool(const Flow&)>& is_wanted) const;
    void check(const Stretch& stretch, const Request& request, const Scene& scene) const;
    void book(const Stretch& stretch, const Flow& flow);
    /// Schedules the events of the current stretch, and starts it if it is due.
    void await(FlowId id, Flow& flow, const Scene& scene);
    void begin(Flow& flow, const LinkHealth& health);
    /// Ends the current stretch at `now`, as delivered or as missed.
    void stop(Flow& flow, Ticks now);
    /// Keeps a booking that has no stretch left for as long as it could make up missed time.
    Stretch idle_stretch(const Flow& flow, Time now) const;
    void load(const Flow& flow);
    void unload(const Flow& flow);

    const NetworkMarket* market_;
    const Network* network_;
    LinkBandwidths loads_;
    __extension__ __int128 total_bps_ = 0; ///< may exceed the range of a Bandwidth
    std::unordered_map<FlowId, Flow> flows_;
    std::set<FlowId> without_backup_; ///< protected flows that are down to one path
    std::uint64_t admitted_ = 0;
    Count moves_ = 0;
    std::optional<Calendar> calendar_;

    std::vector<Disruption> disruptions_;
    std::vector<HeldStretch> past_;
};

} // namespace bidwidth
