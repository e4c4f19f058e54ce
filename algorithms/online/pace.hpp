#pragma once

// What the two tariffs that follow the pace of bookings share. The constants were tuned on
// generated workloads.

#include "algorithms/online/log_moments.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {

/// About how many times prices change within a usual stay, if rounds are short enough.
inline constexpr double cells_in_a_stay = 7;
/// Caps the exponent of a price, so that sums of prices stay finite.
inline constexpr double largest_price_exponent = 200;

/// The usual stay: an estimate of the mean flow duration that is robust to a few very long flows.
inline double usual_stay_of(const LogMoments& stays) {
    return 1.5 * stays.typical();
}

/// Prices get steeper as less of a cell's volume is still to come, since a lead in bookings is then
/// more likely to last.
inline double steepness_with(double steepness, double to_come) {
    constexpr double noise_at_the_end = 0.12;
    return steepness / std::sqrt(to_come + noise_at_the_end);
}

/// `own_share` is the bid's demand over the link's capacity.
inline double price_at_pace(double base, double exponent, double own_share) {
    constexpr double toll = 0.03;      // keeps routes short where links are cheap
    constexpr double surcharge = 1.45; // for the room that the bid takes itself
    return (toll + (base * std::exp(std::min(exponent, largest_price_exponent)))) *
           (1 + (surcharge * own_share));
}

} // namespace bidwidth
