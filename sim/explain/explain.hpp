#pragma once

#include "sim/explain/explanation.hpp"
#include "sim/plugin/catalogue.hpp"

namespace bidwidth {

/// Of the scenario's mechanisms, a plug-in of the catalogue, or else a truthful one with a trace.
Mechanism mechanism_to_explain(const Scenario& scenario, const Catalogue& catalogue);

/// A number or `all`. By default, programs get more steps than people do.
std::size_t read_most_steps(const std::optional<Field>& given, bool is_for_a_program);

/// Throws InputError for a round or a bidder that the run does not have, or a Refusal.
Explanation explain(const Scenario& scenario, const Mechanism& mechanism, const Question& question);

} // namespace bidwidth
