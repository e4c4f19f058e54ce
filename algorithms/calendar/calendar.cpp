#include "algorithms/calendar/calendar.hpp"

namespace bidwidth {
namespace {

constexpr Bandwidth not_for_sale = Bandwidth::from_bps(-1);

} // namespace

Calendar::Calendar(const LinkBandwidths& capacities) : is_suspended_(capacities.size()) {
    for (const Bandwidth capacity : capacities) own_.add(RoomOverTime{capacity});
}

Calendar::Calendar(const Calendar* base)
    : base_{base}, own_(base->own_.size()), is_suspended_{base->is_suspended_}, now_{base->now_} {}

const RoomOverTime& Calendar::room_on(LinkId link) const {
    static const RoomOverTime none{not_for_sale};
    if (is_suspended_[link] != 0) return none;
    const Calendar* owner = this;
    while (!owner->own_[link]) owner = owner->base_;
    return *owner->own_[link];
}

LinkBandwidths Calendar::least_room(Interval time) const {
    LinkBandwidths least(own_.size());
    for (const LinkId link : links()) least[link] = least_room(link, time);
    return least;
}

Bandwidth Calendar::mean_load(LinkId link, Interval time, Bandwidth capacity) const {
    __extension__ __int128 volume = 0;
    room_on(link).for_each_step(time, [&](Interval part, Bandwidth room) -> bool {
        const decltype(volume) load = room == not_for_sale ? 0 : (capacity - room).bps();
        volume += load * part.length();
        return true;
    });
    return Bandwidth::from_bps(
        static_cast<std::int64_t>((volume + (time.length() / 2)) / time.length()));
}

void Calendar::add_crossings(LinkId link, Interval time, Bandwidth level,
                             std::vector<Ticks>& times) const {
    const RoomOverTime& room = room_on(link);
    for (Ticks from = room.first_below(time, level); from < time.finish;) {
        if (from > time.start) times.push_back(from);
        const Ticks until = room.first_with({from, time.finish}, level);
        if (until == time.finish) return;
        times.push_back(until);
        from = room.first_below({until, time.finish}, level);
    }
}

bool Calendar::hold(const Stretch& stretch, Bandwidth demand) {
    bool fits = true;
    for (const LinkId link : stretch.route)
        fits = to_change(link).add(stretch.time, Bandwidth{} - demand) >= Bandwidth{} && fits;
    return fits;
}

void Calendar::close(LinkId link, Interval time) {
    to_change(link).set(time, not_for_sale);
}

RoomOverTime& Calendar::to_change(LinkId link) {
    std::optional<RoomOverTime>& own = own_[link];
    if (!own) own = base_->room_on(link);
    own->forget_before(now_);
    return *own;
}

std::vector<CalendarRow> rows_of(const Calendar& calendar, Interval time, Ticks grain) {
    std::vector<Ticks> starts{time.start};
    for (const LinkId link : calendar.links()) {
        calendar.room_on(link).for_each_step(time, [&](Interval part, Bandwidth) -> bool {
            const Ticks before = part.start - (part.start % grain);
            starts.push_back(std::max(time.start, before));
            if (before < part.start && before + grain < time.finish)
                starts.push_back(before + grain);
            return true;
        });
    }
    sort_times(starts);
    std::vector<CalendarRow> rows;
    for (const Ticks start : starts) {
        LinkBandwidths room = calendar.least_room({start, start - (start % grain) + grain});
        if (rows.empty() || rows.back().room != room) rows.push_back({start, std::move(room)});
    }
    return rows;
}

} // namespace bidwidth
