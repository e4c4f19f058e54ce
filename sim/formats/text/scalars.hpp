#pragma once

#include "algorithms/core/extended.hpp"
#include "algorithms/core/quantities.hpp"
#include "sim/formats/text/fields.hpp"
#include "sim/model/time.hpp"

#include <optional>
#include <string_view>

namespace bidwidth {

// Scalars are parsed here, not by yaml-cpp, which reads 010 as 8, accepts .nan and depends on the
// locale. Each read_ function throws InputError with the position and the cause.

/// Empty unless the whole text is one finite decimal number.
std::optional<double> parse_number(std::string_view text);

double read_number(const Field& field);
double read_non_negative(const Field& field);
/// 0 or more, with at least 19 digits.
Extended read_precisely(const Field& field);
double read_positive(const Field& field);
/// Not negative, as a number or a percentage: 0.2 or 20%.
double read_share(const Field& field);
Money read_money(const Field& field);
std::uint64_t read_whole(const Field& field, std::uint64_t least, std::uint64_t most);

/// Bits per second per unit, for a unit such as Gbps, gbit/s or G.
std::optional<std::int64_t> rate_unit(std::string_view name);

/// Whether the text is 0, with or without a unit.
bool is_zero_rate(std::string_view text);

/// Positive, to the nearest b/s. A bare number is in Mb/s.
Bandwidth read_bandwidth(const Field& field);
/// None if it rounds to 0 b/s, which other tools write for "none". A bare number is in `unit`.
std::optional<Bandwidth> read_bandwidth_or_none(const Field& field, std::string_view unit = "");

/// Nanoseconds per unit, for a unit such as ms or us.
std::optional<std::int64_t> delay_unit(std::string_view name);
/// To the nearest ns, and at most Delay::max(). A bare number is in `unit`.
Delay read_delay(const Field& field, std::string_view unit = "ms");
Time read_time(const Field& field);

bool read_flag(const Field& field);
/// Text that is not empty.
std::string read_name(const Field& field);
/// The position of the field's text among `words`.
std::size_t read_keyword(const Field& field, const Words& words);
/// Relative to the file that names it.
std::filesystem::path read_path(const Field& field);

// Each takes a finite decimal number off the front of the text, in any locale.
std::optional<double> take_number(std::string_view& text);
/// To 19 digits, so that every 64-bit whole number is exact.
std::optional<Extended> take_precise_number(std::string_view& text);

/// Seconds per unit, for a unit such as min or hours.
std::optional<Extended> seconds_in(std::string_view unit);
/// The seconds in a duration with units: 90 min, 1h30m, 01:30:00, 2 days 01:30:00 or PT1H30M.
std::optional<Extended> parse_seconds(std::string_view text);
/// Whether the text has the form 01:30, which may be hh:mm or mm:ss.
bool has_two_clock_parts(std::string_view text);

/// Bytes per unit, for a unit such as TB, GiB or Gbit. Empty for Gb, which may be bits or bytes.
std::optional<Extended> bytes_in(std::string_view unit);
/// The bytes in a volume with a unit.
std::optional<Extended> parse_bytes(std::string_view text);

/// A length such as `1200 km`, `800m` or `75 mi`, in km. A bare number is in `unit`.
std::optional<double> kilometres_in(std::string_view text, std::string_view unit);

} // namespace bidwidth
