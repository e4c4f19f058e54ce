#pragma once

#include "sim/explain/explanation.hpp"
#include "sim/plugin/catalogue.hpp"

namespace bidwidth {

/// Chooses among the scenario's mechanisms. It prefers a plug-in, then a truthful mechanism, then
/// one with a trace.
Mechanism mechanism_to_explain(const Scenario& scenario, const Catalogue& catalogue);

/// Reads a number or `all`. The default is higher for output that a program reads.
std::size_t read_most_steps(const std::optional<Field>& given, bool is_for_a_program);

/// Throws InputError for a round or a bidder that the run does not have, or a Refusal.
Explanation explain(const Scenario& scenario, const Mechanism& mechanism, const Question& question);

} // namespace bidwidth
