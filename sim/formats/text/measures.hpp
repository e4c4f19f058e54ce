#pragma once

#include "algorithms/core/extended.hpp"

#include <optional>
#include <string_view>

namespace bidwidth {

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
