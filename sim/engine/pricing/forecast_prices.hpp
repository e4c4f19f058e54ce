#pragma once

#include "algorithms/pricing/outlook_tariff.hpp"
#include "algorithms/pricing/room_tariff.hpp"
#include "sim/engine/pricing/forecast_draws.hpp"

namespace bidwidth {

/// The tariff computed from a forecast. Each run works on its own copy.
struct ForecastPrices {
    /// None if the forecast has no bid, or calendar-price did as well in rehearsal.
    std::variant<std::monostate, OutlookTariff, RoomTariff> tariff{};
    Time unit;              ///< of the tariff's times
    double good_until = -1; ///< After this time, the forecast says nothing.
};

/// Solves the forecast's LP and tunes the prices by simulating the forecast. The result is cached,
/// so runs with the same forecast share it. Thread-safe.
std::shared_ptr<const ForecastPrices> shared_prices_from(const ForecastDraws& forecast);

} // namespace bidwidth
