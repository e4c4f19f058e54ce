#pragma once

#include "sim/formats/text/documents.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/scenario/scenario_reader.hpp"

namespace test {

inline bidwidth::LoadedScenario load_scenario(const std::filesystem::path& file,
                                              const std::vector<bidwidth::Override>& overrides) {
    bidwidth::Reading reading;
    const bidwidth::Value document = bidwidth::read_scenario_document(file, overrides, reading);
    return bidwidth::read_scenario(document, std::move(reading));
}

inline bidwidth::Scenario scenario_of_text(const std::string& yaml) {
    return bidwidth::read_scenario(bidwidth::parse_yaml({{}, yaml}), {}).scenario;
}

/// cspf at a fixed price, plain and under each of its other rules.
inline std::vector<bidwidth::Mechanism> priced_baselines() {
    std::vector<bidwidth::Mechanism> mechanisms;
    for (const std::string rules :
         {"", "max_detour: 0", "max_detour: 1, metric: delay, route: widest",
          "ties: most-fill, keep_free: {default: 0.2}"}) {
        mechanisms.push_back(built_in_mechanism(
            scenario_of_text("topology: abilene\nbidders: []\nmechanisms: cspf\nparameters: "
                             "{cspf: {price_per_volume: 1.5, " +
                             rules + "}}")
                .mechanisms.front()));
    }
    return mechanisms;
}

/// Lets forecast-price run on listed bidders, with those of `other` as its forecast.
inline bidwidth::Scenario with_a_forecast(bidwidth::Scenario scenario,
                                          const bidwidth::Scenario& other) {
    using namespace bidwidth;
    if (auto* const market = std::get_if<NetworkMarket>(&scenario.market)) {
        const NetworkMarket& past = *other.network();
        market->forecast = std::make_shared<const DemandForecast>(
            DemandForecast{{std::get<PackedBidders>(past.bidders).unpacked()},
                           std::nullopt,
                           1,
                           past.has_bookings,
                           past.has_delay_bounds});
    }
    return scenario;
}

} // namespace test
