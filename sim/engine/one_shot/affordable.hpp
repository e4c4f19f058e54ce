#pragma once

#include "algorithms/schemes/effort.hpp"
#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

// Each function sells if its worst case is within the scenario's limits. Most tables stay far below
// their worst case, so otherwise it first tries on a budget of a few seconds. Then it throws a
// Refusal with the estimate and a setting that would fit.

using SellWithin = std::function<Sale(Bytes memory)>;

Sale if_affordable_at_epsilon(double wanted, const Settings& settings,
                              const std::function<Effort(double epsilon, Payments)>& effort,
                              const SellWithin& sell);
Sale if_affordable_at_depth(std::size_t wanted, const Assignment& problem, const Settings& settings,
                            const SellWithin& sell);

} // namespace bidwidth
