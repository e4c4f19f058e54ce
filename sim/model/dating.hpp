#pragma once

#include <chrono>
#include <string>

namespace bidwidth {

using Elapsed = std::chrono::microseconds;
using Instant = std::chrono::sys_time<Elapsed>;

/// A time zone: UTC, a fixed offset from it, or a named zone.
struct Zone {
    std::chrono::minutes offset{};
    std::string place{};  ///< such as Europe/Berlin; if it is given, there is no offset
    bool is_known = true; ///< false for dates that name no zone, which are taken as they stand
};

/// Ties a scenario's time to dates.
struct Dating {
    Instant origin; ///< time 0
    Elapsed unit;
    Zone zone; ///< the zone in which results are shown
};

} // namespace bidwidth
