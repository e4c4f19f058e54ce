#pragma once

#include "algorithms/calendar/calendar.hpp"
#include "algorithms/core/price_curve.hpp"

#include <span>
#include <stdexcept>

namespace bidwidth {

using Windows = IdVector<BidderId, Window>;

/// Consecutive rounds with the same residual capacities, of which any plan holds all or none.
using Slot = std::size_t;

/// From one slot up to, but not including, another.
struct Slots {
    Slot from = 0;
    Slot until = 0;
};

/// An auction would need more than CalendarGoods::most_goods.
class TooManyGoods : public std::length_error {
public:
    TooManyGoods() : std::length_error{"an auction has too many (link, round) pairs"} {}
};

/// What one auction on a calendar sells: a good for each link in each slot that some window
/// touches. Goods are numbered as links are, slot by slot, and an award's route lists its goods in
/// that order of slots.
class CalendarGoods {
public:
    static constexpr std::size_t most_goods = 4'000'000;

    CalendarGoods() = default;
    /// No window begins before round `now`, which has only `room_now`. Throws TooManyGoods.
    CalendarGoods(const Calendar& calendar, RoundIndex now, const LinkBandwidths& room_now,
                  Windows windows);

    const Window& window_of(BidderId bidder) const { return windows_[bidder]; }
    const LinkBandwidths& room() const { return room_; }
    /// The (link, round) pairs that each good stands for. An endless slot counts as one round.
    GoodCopies copies() const;
    std::size_t copies_in(Slot slot) const {
        return slots_[slot].is_endless() ? 1 : static_cast<std::size_t>(slots_[slot].size());
    }

    std::size_t link_count() const { return links_; }
    std::size_t slot_count() const { return slots_.size(); }
    Rounds rounds_of(Slot slot) const { return slots_[slot]; }
    /// The rounds are a placement of some bid's circuit, or lie in the window of a transfer.
    Slots slots_of(Rounds rounds) const;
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
    /// For each link, the least of `room` over these slots.
    LinkBandwidths least_in(const LinkBandwidths& room, Slots slots) const;

    /// Appends the goods of a route in these slots.
    void append(const Route& route, Slots slots, Route& goods) const;
    Schedule schedule_of(const Route& goods) const;
    /// The schedule serves some bid's window.
    Route goods_of(const Schedule& schedule) const;

private:
    Windows windows_;
    std::size_t links_ = 0;
    std::vector<Rounds> slots_;
    LinkBandwidths room_;
};

} // namespace bidwidth
