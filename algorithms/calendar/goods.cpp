#include "algorithms/calendar/goods.hpp"

namespace bidwidth {
namespace {

std::span<const Ticks> marks_between(const std::vector<Ticks>& marks, Ticks after, Ticks up_to) {
    return {std::ranges::upper_bound(marks, after),
            std::ranges::upper_bound(marks, std::max(after, up_to))};
}

std::vector<Interval> times_to_try(const Window& window, const std::vector<Ticks>& marks) {
    if (!window.is_open()) return {};
    if (window.may_pause() || !window.has_slack()) return {window.whole()};
    std::vector<Interval> times{window.from(window.earliest)};
    const Ticks latest = window.latest_start();
    for (const Ticks start : marks_between(marks, window.earliest, latest))
        times.push_back(window.from(start));
    if (latest > times.back().start) times.push_back(window.from(latest));
    return times;
}

} // namespace

CalendarGoods::CalendarGoods(const Calendar& calendar, Windows windows,
                             const std::vector<Ticks>& marks)
    : windows_{std::move(windows)}, links_{calendar.link_count()} {
    IdVector<BidderId, std::vector<Interval>> times;
    std::vector<Ticks> cuts;
    bool has_a_choice = false;
    for (const Window& window : windows_) {
        period_ = window.period;
        for (const Interval time : times[times.add(times_to_try(window, marks))])
            cuts.insert(cuts.end(), {time.start, time.finish});
        if (!window.is_open()) continue;
        has_a_choice = has_a_choice || window.leaves_a_choice();
        if (!window.may_pause()) continue;
        const std::span<const Ticks> inside =
            marks_between(marks, window.earliest, window.deadline);
        cuts.insert(cuts.end(), inside.begin(), inside.end());
        cuts.push_back(window.from(window.earliest).finish);
    }
    cut_into_slots(calendar, std::move(cuts));

    room_.resize(slots_.size() * links_);
    for (const LinkId link : calendar.links()) {
        for (Slot slot = 0; slot < slots_.size(); ++slot)
            room_[good(slot, link)] = calendar.least_room(link, slots_[slot]);
    }
    offers_every_plan_ = !has_a_choice || is_in_whole_periods(marks);
    for (Slot slot = 0; slot < slots_.size(); ++slot)
        weights_.push_back(offers_every_plan_ || slots_[slot].finish == for_ever
                               ? static_cast<double>(copies_in(slot))
                               : ratio_of(slots_[slot].length(), period_));
    for (const std::vector<Interval>& own : times) {
        std::vector<Slots>& placements = placements_[placements_.add({})];
        for (const Interval time : own) placements.push_back(slots_of(time));
    }
}

/// A slot also ends at the starts of the periods in which a link's room changes, so that a long
/// plan is not priced by its fullest instant alone.
void CalendarGoods::cut_into_slots(const Calendar& calendar, std::vector<Ticks> cuts) {
    std::vector<Interval> spans;
    for (const Window& window : windows_) {
        if (window.is_open()) spans.push_back(window.whole());
    }
    std::ranges::sort(spans, {}, &Interval::start);
    Schedule joined;
    for (const Interval span : spans) {
        const Ticks covered = joined.empty() ? 0 : joined.back().time.finish;
        extend(joined, {{std::max(span.start, covered), span.finish}, {}});
    }
    for (const auto& [span, none] : joined) {
        for (const LinkId link : calendar.links()) {
            calendar.room_on(link).for_each_step(span, [&](Interval part, Bandwidth) -> bool {
                const Ticks late = part.start % period_;
                splits_a_period_ = splits_a_period_ || late != 0;
                if (part.start - late > span.start && part.start - late != cuts.back())
                    cuts.push_back(part.start - late);
                return true;
            });
        }
    }
    sort_times(cuts);
    auto span = joined.begin();
    for (std::size_t cut = 0; cut + 1 < cuts.size(); ++cut) {
        while (span->time.finish <= cuts[cut]) ++span;
        if (span->time.start <= cuts[cut]) slots_.push_back({cuts[cut], cuts[cut + 1]});
    }
    if (slots_.size() > most_goods / links_) throw TooManyGoods{};
}

/// Whether every start of a period is tried, and nothing happens within one.
bool CalendarGoods::is_in_whole_periods(const std::vector<Ticks>& marks) const {
    const auto is_whole = [&](Interval slot) -> bool {
        return slot.start % period_ == 0 && (slot.finish % period_ == 0 || slot.finish == for_ever);
    };
    const auto has_all_starts = [&](const Window& window) -> bool {
        return !window.is_open() || !window.leaves_a_choice() ||
               std::ssize(marks_between(marks, window.earliest, window.deadline - 1)) + 1 ==
                   window.whole().length() / period_;
    };
    return !splits_a_period_ && std::ranges::all_of(slots_, is_whole) &&
           std::ranges::all_of(windows_, has_all_starts);
}

std::size_t CalendarGoods::copies_in(Slot slot) const {
    const Interval time = slots_[slot];
    if (time.finish == for_ever) return 1;
    return static_cast<std::size_t>(((time.finish - 1) / period_) - (time.start / period_) + 1);
}

GoodCopies CalendarGoods::copies() const {
    GoodCopies copies(room_.size());
    for (Slot slot = 0; slot < slots_.size(); ++slot)
        std::fill_n(&copies[good(slot, LinkId{0})], links_, copies_in(slot));
    return copies;
}

Slots CalendarGoods::slots_of(Interval time) const {
    const auto first_from = [&](Ticks start) -> Slot {
        return static_cast<Slot>(std::ranges::lower_bound(slots_, start, {}, &Interval::start) -
                                 slots_.begin());
    };
    return {first_from(time.start), first_from(time.finish)};
}

LinkBandwidths CalendarGoods::least_in(Slots slots) const {
    LinkBandwidths least(links_, Bandwidth::max());
    for (Slot slot = slots.from; slot < slots.until; ++slot) {
        for (const LinkId link : least.ids())
            least[link] = std::min(least[link], room_[good(slot, link)]);
    }
    return least;
}

void CalendarGoods::append(const Route& route, Slots slots, Route& goods) const {
    std::size_t next = goods.size();
    goods.resize(next + ((slots.until - slots.from) * route.size()));
    for (Slot slot = slots.from; slot < slots.until; ++slot) {
        for (const LinkId link : route) goods[next++] = good(slot, link);
    }
}

Allocation CalendarGoods::scheduled(Allocation allocation) const {
    for (Award& award : allocation) {
        const Window& window = windows_[award.bidder];
        Ticks left = window.duration.value_or(0);
        Schedule schedule;
        for (auto next = award.route.begin(); next != award.route.end();) {
            const Slot slot = slot_of(*next);
            Stretch stretch{slots_[slot], {}};
            for (; next != award.route.end() && slot_of(*next) == slot; ++next)
                stretch.route.push_back(link_of(*next));
            if (window.may_pause()) {
                stretch.time.finish =
                    std::min(stretch.time.finish, window.after(stretch.time.start, left));
                left -= stretch.time.length();
            }
            extend(schedule, std::move(stretch));
            if (window.may_pause() && window.is_served(left)) break;
        }
        award = award_for(award.bidder, std::move(schedule), award.payment);
    }
    return allocation;
}

} // namespace bidwidth
