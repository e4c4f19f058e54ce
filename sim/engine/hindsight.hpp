#pragma once

#include "algorithms/exact/relaxation.hpp"
#include "sim/model/records.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// The most that anyone could deliver who knew all bidders and failures in advance. It follows from
/// the scenario and its seed, so one serves all mechanisms.
struct Hindsight {
    std::optional<Bound> bound{}; ///< empty without `bound`, and in a reverse auction
    double oracle_factor = 1;     ///< above 1, approximate trees have made it looser
    /// In order, the rounds that stand alone: their bounds on an empty network.
    std::vector<std::pair<RoundNumber, Bound>> rounds{};
    bool search_was_too_large = false; ///< for some route, so there is no bound
};

Hindsight hindsight_of(const Scenario& scenario);

} // namespace bidwidth
