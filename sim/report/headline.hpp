#pragma once

#include "sim/model/markets.hpp"
#include "sim/output/means.hpp"

namespace bidwidth {

struct Headline {
    std::string title;
    std::string lead{};
};

/// Which mechanism did best. They are ranked on the settings in which all of them ran, by the mean
/// of their rows in the table.
Headline headline_of(const std::vector<Means>& rows, const MarketFacts& market);

/// The topology and the varied keys.
std::string setting_text(const RunLabel& label);

} // namespace bidwidth
