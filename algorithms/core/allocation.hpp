#pragma once

#include "algorithms/core/payments.hpp"

namespace bidwidth {

using LinkBandwidths = IdVector<LinkId, Bandwidth>;
/// The links of a path or a tree, from the source on: each comes after the one that leads to it.
using Route = std::vector<LinkId>;

/// A time or a duration, in any one unit.
using Ticks = std::int64_t;
/// The end of whatever lasts for ever. The sum of two times up to this does not overflow.
inline constexpr Ticks for_ever = 4'000'000'000'000'000'000;

inline double ratio_of(Ticks time, Ticks other) {
    return static_cast<double>(time) / static_cast<double>(other);
}

/// From one instant up to, but not including, another.
struct Interval {
    Ticks start = 0;
    Ticks finish = 0;

    Ticks length() const { return finish - start; }
    /// Its length is not positive if the two do not overlap.
    Interval within(Interval other) const {
        return {std::max(start, other.start), std::min(finish, other.finish)};
    }
    bool operator==(const Interval&) const = default;
};

/// One route, held without a break.
struct Stretch {
    Interval time;
    Route route; ///< with its backup

    bool operator==(const Stretch&) const = default;
};

/// What a winner holds, in the order of time.
using Schedule = std::vector<Stretch>;

struct Award {
    BidderId bidder;
    Route route;                  ///< empty in an auction of bundles
    std::optional<Money> payment; ///< empty if it was not computed
    std::size_t option = 0;       ///< in an auction of bundles, the index of the winning offer
    /// Empty for a flow, which holds `route` from its auction on. Else `route` is the first one.
    Schedule schedule{};
};

/// The schedule is not empty.
inline Award award_for(BidderId bidder, Schedule schedule, std::optional<Money> payment) {
    Route first = schedule.front().route;
    return {bidder, std::move(first), payment, 0, std::move(schedule)};
}

/// The winners, in the order in which they were chosen. Everyone else pays nothing.
using Allocation = std::vector<Award>;

/// Sets the requested payments to 0, for mechanisms that are not truthful and so charge nothing.
inline Allocation free_of_charge(Allocation allocation, Payments payments) {
    for (Award& award : allocation) award.payment = payments.of(award.bidder, 0);
    return allocation;
}

} // namespace bidwidth
