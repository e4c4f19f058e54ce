#pragma once

#include "sim/accounts/accounts.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/model/run_summary.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// The market's private dimensions, less the services that no bidder here asks for.
Dimensions private_data_of(const Scenario& scenario);
/// What the mechanism is truthful in on this scenario, as long as it withholds no payment.
Dimensions truthful_dimensions(const Scenario& scenario, const Mechanism& mechanism);

// Whether a run was truthful, its proved guarantee, and the conditions on both.

Claims claims_of(const Scenario& scenario, const Mechanism& mechanism, const Hindsight& hindsight,
                 const NetworkResult& run);
Claims claims_of(const Scenario& scenario, const Mechanism& mechanism, const Hindsight& hindsight,
                 const OneShotRun& run);

/// Section 3: where vcg ran with payments, sets the frugality of each run of fptas. The runs are
/// those of the scenario's mechanisms, in order.
void add_frugality(const Scenario& scenario, std::vector<RunSummary>& runs);

} // namespace bidwidth
