#include "algorithms/calendar/goods.hpp"

namespace bidwidth {
namespace {

/// Sorted, with those that overlap or meet joined.
std::vector<Rounds> union_of(std::vector<Rounds> parts) {
    std::ranges::sort(parts, {}, &Rounds::from);
    std::vector<Rounds> joined;
    for (const Rounds part : parts) {
        if (joined.empty() || joined.back().until < part.from) joined.push_back(part);
        joined.back().until = std::max(joined.back().until, part.until);
    }
    return joined;
}

/// Appends the ranges of rounds at which a plan for the window may begin or end.
void add_boundaries(const Window& window, std::vector<Rounds>& boundaries) {
    const Rounds touched = window.touched();
    if (window.may_pause()) {
        boundaries.push_back({touched.from, touched.until + 1});
        return;
    }
    const auto [firsts, length] = window.placements();
    boundaries.push_back(firsts);
    if (length) boundaries.push_back({firsts.from + *length, touched.until + 1});
}

std::vector<Rounds> slots_for(const Calendar& calendar, RoundIndex now, bool now_differs,
                              const Windows& windows, std::size_t most) {
    std::vector<Rounds> touched;
    std::vector<Rounds> boundaries;
    for (const Window& window : windows) {
        if (!window.is_open()) continue;
        touched.push_back(window.touched());
        add_boundaries(window, boundaries);
    }
    if (touched.empty()) return {};
    if (now_differs) boundaries.push_back({now + 1, now + 2});
    touched = union_of(std::move(touched));
    const Calendar::Rows& rows = calendar.rows();
    for (const Rounds part : touched) {
        for (auto row = rows.upper_bound(part.from); row != rows.end() && row->first < part.until;
             ++row)
            boundaries.push_back({row->first, row->first + 1});
    }
    boundaries = union_of(std::move(boundaries));

    std::vector<Rounds> slots;
    auto next = boundaries.begin();
    for (const Rounds part : touched) {
        for (RoundIndex from = part.from; from < part.until; from = slots.back().until) {
            if (slots.size() == most) throw TooManyGoods{};
            while (next != boundaries.end() && next->until <= from + 1) ++next;
            slots.push_back({from, next == boundaries.end()
                                       ? part.until
                                       : std::clamp(next->from, from + 1, part.until)});
        }
    }
    return slots;
}

} // namespace

CalendarGoods::CalendarGoods(const Calendar& calendar, RoundIndex now,
                             const LinkBandwidths& room_now, Windows windows)
    : windows_{std::move(windows)}, links_{room_now.size()},
      slots_{slots_for(calendar, now, room_now != calendar.room_in(now), windows_,
                       most_goods / links_)},
      room_(slots_.size() * links_) {
    auto good = room_.begin();
    for (const Rounds slot : slots_)
        good =
            std::ranges::copy(slot.from == now ? room_now : calendar.room_in(slot.from), good).out;
}

GoodCopies CalendarGoods::copies() const {
    GoodCopies copies(room_.size());
    for (const LinkId good : copies.ids()) copies[good] = copies_in(slot_of(good));
    return copies;
}

Slots CalendarGoods::slots_of(Rounds rounds) const {
    const auto first_from = [&](RoundIndex round) -> Slot {
        return static_cast<Slot>(std::ranges::lower_bound(slots_, round, {}, &Rounds::from) -
                                 slots_.begin());
    };
    return {first_from(rounds.from), first_from(rounds.until)};
}

LinkBandwidths CalendarGoods::least_in(const LinkBandwidths& room, Slots slots) const {
    LinkBandwidths least(links_, Bandwidth::max());
    for (Slot slot = slots.from; slot < slots.until; ++slot) {
        for (const LinkId link : least.ids())
            least[link] = std::min(least[link], room[good(slot, link)]);
    }
    return least;
}

void CalendarGoods::append(const Route& route, Slots slots, Route& goods) const {
    for (Slot slot = slots.from; slot < slots.until; ++slot) {
        for (const LinkId link : route) goods.push_back(good(slot, link));
    }
}

Schedule CalendarGoods::schedule_of(const Route& goods) const {
    Schedule schedule;
    for (auto next = goods.begin(); next != goods.end();) {
        const Slot slot = slot_of(*next);
        Route route;
        for (; next != goods.end() && slot_of(*next) == slot; ++next)
            route.push_back(link_of(*next));
        if (!schedule.empty() && schedule.back().rounds.until == slots_[slot].from &&
            schedule.back().route == route) {
            schedule.back().rounds.until = slots_[slot].until;
        } else {
            schedule.push_back({slots_[slot], std::move(route)});
        }
    }
    return schedule;
}

Route CalendarGoods::goods_of(const Schedule& schedule) const {
    Route goods;
    for (const Stretch& stretch : schedule) append(stretch.route, slots_of(stretch.rounds), goods);
    return goods;
}

} // namespace bidwidth
