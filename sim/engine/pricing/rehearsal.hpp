#pragma once

#include "algorithms/pricing/outlook_tariff.hpp"
#include "sim/engine/pricing/forecast_draws.hpp"

namespace bidwidth {

/// Hill-climbs over tunings by simulating the forecast's first draws, and returns the best. Empty
/// if the prices of calendar-price, which need no forecast, do as well.
std::optional<OutlookTuning>
best_in_rehearsal(const ForecastDraws& forecast, Time unit,
                  const std::function<OutlookTariff(OutlookTuning)>& tariff_at);

} // namespace bidwidth
