#pragma once

#include "algorithms/calendar/window.hpp"
#include "sim/formats/text/dates.hpp"
#include "sim/formats/text/fields.hpp"

namespace bidwidth {

/// In a scenario with dates, bare numbers at least this large are Unix times.
inline constexpr double least_epoch_seconds = 1e9;

/// Reads a Unix time in seconds, or in milliseconds if it is too large for seconds. Empty if the
/// number fits neither range.
std::optional<Instant> epoch_instant(const Field& field);
/// A date without a zone is in `zone`. Refuses a time that a clock change skips or repeats.
Instant instant_in(const Field& field, const WrittenDate& date, const Zone& zone);

/// Converts times, however they are written, to the scenario's time unit. A bare number is already
/// in that unit, unless it is a Unix time. TimeSurvey infers the members.
struct TimeReader {
    std::optional<Elapsed> unit{};
    std::optional<Dating> dating{};
    DateOrder order = DateOrder::day_first;
    /// The zone whose clocks people go by. Empty if the dates have several offsets, and no place.
    std::optional<Zone> local_zone{};

    WholeSeconds rounding() const;

    /// A number, a date, or a duration from time 0. Refuses a date before time 0.
    Time moment(const Field& field) const;
    /// A moment that may lie before time 0.
    struct Moment {
        const Field* field;
        Extended units;
        Time time; ///< 0 for an earlier one
    };
    Moment any_moment(const Field& field) const;

    /// Refuses an end that is not after the start.
    static Time time_between(const Moment& start, const Moment& end);

    Time length(const Field& field) const;
    /// A length, or `forever`.
    Time duration(const Field& field) const;
    /// Like `length`, but refuses one that is not a whole number of ticks, since rounds would
    /// drift.
    Time round_length(const Field& field) const;
    /// How long a volume takes at that rate.
    Time duration_of_volume(const Field& field, Bandwidth rate) const;

private:
    Extended units_since_zero(const Field& field) const;
    Extended in_units(Extended seconds, const Field& field) const;
    Extended units_of_a_length(const Field& field) const;
};

} // namespace bidwidth
