#pragma once

#include "algorithms/core/quantities.hpp"
#include "sim/text/dates.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

/// Bare numbers from here on count seconds since 1970, in a scenario that has dates.
inline constexpr double least_epoch_seconds = 1e9;

/// The instant of so many seconds since 1970, or milliseconds if it is a thousand times too large.
std::optional<Instant> epoch_instant(const Field& field);
/// A date that names no zone is in `zone`. Refuses a time that its clocks skipped or showed twice.
Instant instant_in(const Field& field, const WrittenDate& date, const Zone& zone);

/// Turns the times of a scenario, however they are written, into its own unit. TimeSurvey finds
/// the rules. A bare number is in that unit already.
struct TimeReader {
    std::optional<Elapsed> unit{};
    std::optional<Dating> dating{};
    DateOrder order = DateOrder::day_first;

    /// A number, a date, or a duration from time 0. Refuses a date before time 0.
    Time moment(const Field& field) const;
    /// The same, but a date before time 0 counts as 0.
    Time moment_or_zero(const Field& field) const;
    /// Refuses an end that is not after the start.
    Time time_between(const Field& start, const Field& end) const;
    Time length(const Field& field) const;
    /// A length, or `forever`.
    Time duration(const Field& field) const;
    /// A length that so many rounds add up to without drift.
    Time round_length(const Field& field) const;
    /// How long a volume takes at that rate.
    Time duration_of_volume(const Field& field, Bandwidth rate) const;

private:
    Extended units_since_zero(const Field& field) const;
    Extended in_units(Extended seconds, const Field& field) const;
    Extended units_of_a_length(const Field& field) const;
};

} // namespace bidwidth
