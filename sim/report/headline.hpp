#pragma once

#include "sim/model/markets.hpp"
#include "sim/output/setting_names.hpp"

namespace bidwidth {

struct Headline {
    std::string title;
    std::string lead{};
    std::string best_mechanism{};
};

/// Which mechanism did best; or in a sweep, which setting. Mechanisms are ranked on the settings in
/// which all of them ran, by the mean of their rows in the table.
Headline headline_of(const std::vector<Means>& rows, const MarketFacts& market);

/// The best settings for welfare and for revenue. The rows have varied keys.
Headline sweep_headline_of(const std::vector<Means>& rows, const MarketFacts& market);

} // namespace bidwidth
