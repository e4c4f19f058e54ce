#pragma once

#include "sim/model/time.hpp"

#include <optional>

namespace bidwidth {

/// How to read a date such as 04/05/2031.
enum class DateOrder : std::uint8_t { day_first, month_first };

/// A wall-clock date and time, with its time zone if the text gave one.
struct WrittenDate {
    Instant wall_clock;
    std::optional<Zone> zone{};
    std::string place{}; ///< beside an offset, as in +02:00[Europe/Berlin] or CEST
};

/// ISO 8601, and what spreadsheets write. docs/bookings.md has the forms.
std::optional<WrittenDate> parse_date(const std::string& cell, DateOrder order);

/// In either order.
inline bool is_a_date(const std::string& cell) {
    return parse_date(cell, DateOrder::day_first) || parse_date(cell, DateOrder::month_first);
}
/// Z, UTC, an offset, an unambiguous abbreviation, or an IANA name such as Europe/Berlin.
/// CET, EET and WET have summer time.
std::optional<Zone> parse_zone(std::string_view text);
/// Empty for a wall-clock time that a clock change skips or repeats.
std::optional<Instant> instant_of(Instant wall_clock, const Zone& zone);

/// The same, but such a time is read with the offset from before the change.
Instant instant_near(Instant wall_clock, const Zone& zone);
Instant wall_clock_at(Instant instant, const Zone& zone);

/// The inverse of parse_zone.
std::string zone_text(const Zone& zone);
/// ISO 8601, with the offset if the zone is known.
std::string date_text(Instant instant, const Zone& zone);
/// To the nearest millisecond. Empty for `never`, and beyond the year 9999.
std::string date_text(Time time, const Dating& dating);
bool is_a_whole_second(Time time, const Dating& dating);
/// As in "2031-05-04 08:00", for people.
std::string short_date_text(Time time, const Dating& dating);

} // namespace bidwidth
