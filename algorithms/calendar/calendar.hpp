#pragma once

#include "algorithms/calendar/room_over_time.hpp"
#include "algorithms/calendar/window.hpp"

namespace bidwidth {

/// The residual capacity of each link at each future instant. Its size depends on what is booked,
/// and not on how far ahead.
class Calendar {
public:
    explicit Calendar(const LinkBandwidths& capacities);

    /// A calendar for trying out a sale. It copies a link only to change it, so this one must
    /// outlive it, unchanged.
    Calendar draft() const { return Calendar{this}; }

    IdRange<LinkId> links() const { return IdRange<LinkId>{own_.size()}; }
    std::size_t link_count() const { return own_.size(); }
    /// The room is negative while the link is not for sale.
    const RoomOverTime& room_on(LinkId link) const;
    /// It is 0 for a link that is not for sale at some instant of that time.
    Bandwidth least_room(LinkId link, Interval time) const {
        return std::max(room_on(link).least(time), Bandwidth{});
    }
    LinkBandwidths least_room(Interval time) const;
    /// The mean over that time of what is booked on a link of that capacity.
    Bandwidth mean_load(LinkId link, Interval time, Bandwidth capacity) const;
    /// Appends the times inside `time` at which the link's room passes `level`, either way.
    void add_crossings(LinkId link, Interval time, Bandwidth level,
                       std::vector<Ticks>& times) const;

    /// Returns false if that leaves a link overbooked.
    bool hold(const Stretch& stretch, Bandwidth demand);
    void release(const Stretch& stretch, Bandwidth demand) { hold(stretch, Bandwidth{} - demand); }
    /// Takes the link off sale for an outage whose end is known. Nobody may hold it then.
    void close(LinkId link, Interval time);
    /// While a link is suspended it is not for sale at any time, but its holds stay.
    void suspend(LinkId link, bool is_suspended) { is_suspended_[link] = is_suspended ? 1 : 0; }
    /// No later call may name an earlier time.
    void pass_time_to(Ticks now) { now_ = now; }

private:
    explicit Calendar(const Calendar* base);
    RoomOverTime& to_change(LinkId link);

    const Calendar* base_ = nullptr;
    IdVector<LinkId, std::optional<RoomOverTime>> own_;
    IdVector<LinkId, std::uint8_t> is_suspended_;
    Ticks now_ = 0;
};

/// The room of all links from a time on.
struct CalendarRow {
    Ticks start;
    LinkBandwidths room;
};

/// A row for the start of `time`, and one for each later change within it. With a `grain`, rows
/// change only at its multiples, and have the least room until the next.
std::vector<CalendarRow> rows_of(const Calendar& calendar, Interval time, Ticks grain = 1);

} // namespace bidwidth
