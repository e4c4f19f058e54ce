#pragma once

#include "sim/model/markets.hpp"
#include "sim/results/means.hpp"

namespace bidwidth {

struct Headline {
    std::string title;
    std::string lead{}; ///< at most three sentences
    std::string best_mechanism{};
};

/// Which mechanism did best and by how much, and where the ranking changes. `pooled` is empty
/// unless there are several topologies.
Headline headline_of(const std::vector<Means>& rows, const std::vector<Means>& pooled,
                     const MarketFacts& market, const std::string& baseline);

} // namespace bidwidth
