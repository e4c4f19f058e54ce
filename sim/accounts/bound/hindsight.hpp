#pragma once

#include "algorithms/yardsticks/relaxation.hpp"
#include "sim/model/records.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// An upper bound on welfare, given all bidders and failures in advance. It depends only on the
/// scenario and its seed, so all mechanisms share it.
struct Hindsight {
    std::optional<Bound> bound{}; ///< empty without `bound`, and in a reverse auction
    double oracle_factor = 1;     ///< Above 1, approximate trees loosened the bound.
    /// The bound of each round that starts on an empty network with only new bidders, in order.
    std::vector<std::pair<RoundNumber, Bound>> rounds{};
    bool search_was_too_large = false; ///< A route search gave up, so there is no bound.
};

Hindsight hindsight_of(const Scenario& scenario);

} // namespace bidwidth
