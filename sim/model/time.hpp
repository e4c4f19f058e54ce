#pragma once

#include "algorithms/core/extended.hpp"

#include <algorithm>
#include <chrono>
#include <compare>
#include <cstdint>
#include <string>

namespace bidwidth {

/// A moment or a duration, in whole billionths of the scenario's time unit. In floating point
/// 3 x 0.3 is before 0.9, and a bidder would miss the auction that it arrives at.
class Time {
public:
    static constexpr std::int64_t ticks_per_unit = 1'000'000'000;
    static constexpr std::int64_t max_units = 4'000'000'000;

    constexpr Time() = default;
    static constexpr Time from_ticks(std::int64_t ticks) { return Time{ticks}; }
    /// The nearest tick to a number that is not negative; `never` from max_units on.
    static Time from_units(Extended units) {
        return units < max_units
                   ? Time{static_cast<std::int64_t>((units * ticks_per_unit).nearest())}
                   : never();
    }
    static constexpr Time never() { return Time{max_units * ticks_per_unit}; }

    constexpr std::int64_t ticks() const { return ticks_; }
    constexpr double units() const { return static_cast<double>(ticks_) / ticks_per_unit; }
    constexpr bool is_zero() const { return ticks_ == 0; }

    constexpr auto operator<=>(const Time&) const = default;
    constexpr Time operator+(Time other) const {
        return std::min(Time{ticks_ + other.ticks_}, never());
    }
    constexpr Time operator-(Time other) const { return Time{ticks_ - other.ticks_}; }
    constexpr double operator/(Time other) const {
        return static_cast<double>(ticks_) / static_cast<double>(other.ticks_);
    }

private:
    constexpr explicit Time(std::int64_t ticks) : ticks_{ticks} {}

    std::int64_t ticks_ = 0;
};

using Elapsed = std::chrono::microseconds;
using Instant = std::chrono::sys_time<Elapsed>;

/// A time zone: UTC, a fixed offset from it, or a named zone.
struct Zone {
    std::chrono::minutes offset{};
    std::string place{};  ///< such as Europe/Berlin; if it is given, there is no offset
    bool is_known = true; ///< false for dates that name no zone, which are taken as they stand

    bool operator==(const Zone&) const = default;
};

/// Ties a scenario's time to dates.
struct Dating {
    Instant origin; ///< time 0
    Elapsed unit;
    Zone zone;                    ///< the zone in which results are shown
    bool shows_fractions = false; ///< of a second, in every date of the results
};

} // namespace bidwidth
