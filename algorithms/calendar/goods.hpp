#pragma once

#include "algorithms/calendar/calendar.hpp"
#include "algorithms/core/price_curve.hpp"

#include <stdexcept>

namespace bidwidth {

/// A stretch of time of which any plan of an auction holds all or none.
using Slot = std::size_t;

/// From one slot up to, but not including, another.
struct Slots {
    Slot from = 0;
    Slot until = 0;

    bool operator==(const Slots&) const = default;
};

/// An auction would need more than CalendarGoods::most_goods.
class TooManyGoods : public std::length_error {
public:
    TooManyGoods() : std::length_error{"an auction has too many (link, slot) pairs"} {}
};

/// What Greedy-1 and VCG sell on a calendar: a good for each link in each slot that some window
/// covers, with the least room that the link has then. Goods are numbered as links are, slot by
/// slot, and a plan lists its goods in that order of slots.
class CalendarGoods {
public:
    static constexpr std::size_t most_goods = 4'000'000;

    CalendarGoods() = default;
    /// `marks` are in order. Throws TooManyGoods.
    CalendarGoods(const Calendar& calendar, Windows windows, const std::vector<Ticks>& marks);

    const Window& window_of(BidderId bidder) const { return windows_[bidder]; }
    /// The slots of each start of a circuit, the earliest first. A transfer has one entry, for all
    /// of its window, and a bid whose window has passed has none.
    const std::vector<Slots>& placements_of(BidderId bidder) const { return placements_[bidder]; }
    const LinkBandwidths& room() const { return room_; }
    /// Whether no plan between the marks is cheaper than all plans at them, whatever the prices:
    /// nobody has a choice, or everything is in whole periods. Theorem 4 needs that.
    bool offers_every_plan() const { return offers_every_plan_; }

    /// The periods that each good touches, which the paper would sell as goods of their own. An
    /// endless slot counts as one.
    GoodCopies copies() const;
    /// What a slot's price is multiplied by: its copies where Theorem 4 applies, and else its
    /// length in periods, so that a plan does not cost more for the marks that it passes.
    double weight_of(Slot slot) const { return weights_[slot]; }

    std::size_t link_count() const { return links_; }
    Interval time_of(Slot slot) const { return slots_[slot]; }
    LinkId good(Slot slot, LinkId link) const {
        return static_cast<LinkId>((slot * links_) + index_of(link));
    }
    LinkId link_of(LinkId good) const { return static_cast<LinkId>(index_of(good) % links_); }
    Slot slot_of(LinkId good) const { return index_of(good) / links_; }

    /// One slot's entries in a vector that is indexed by good.
    template <class Entry>
    std::span<const Entry> row(const IdVector<LinkId, Entry>& by_good, Slot slot) const {
        return {by_good.data() + (slot * links_), links_};
    }
    /// For each link, its least room over these slots.
    LinkBandwidths least_in(Slots slots) const;

    /// Appends the goods of a route in these slots.
    void append(const Route& route, Slots slots, Route& goods) const;
    /// Turns awards whose routes list goods into awards with schedules. A transfer gives back the
    /// end of its slots if it does not need it.
    Allocation scheduled(Allocation allocation) const;

private:
    void cut_into_slots(const Calendar& calendar, std::vector<Ticks> cuts);
    bool is_in_whole_periods(const std::vector<Ticks>& marks) const;
    Slots slots_of(Interval time) const;
    std::size_t copies_in(Slot slot) const;

    Windows windows_;
    std::size_t links_ = 0;
    Ticks period_ = 1;
    std::vector<Interval> slots_;
    std::vector<double> weights_;
    IdVector<BidderId, std::vector<Slots>> placements_;
    LinkBandwidths room_;
    bool splits_a_period_ = false; ///< whether some room changes within one
    bool offers_every_plan_ = true;
};

} // namespace bidwidth
