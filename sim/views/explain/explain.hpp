#pragma once

#include "sim/plugin/catalogue.hpp"
#include "sim/views/explain/explanation.hpp"

namespace bidwidth {

/// Chooses among the scenario's mechanisms. It prefers a plug-in, then a truthful mechanism, then
/// one with a trace.
Mechanism mechanism_to_explain(const Scenario& scenario, const Catalogue& catalogue);

/// Reads a number or `all`. The default is higher for output that a program reads.
std::size_t read_most_steps(const std::optional<Field>& given, bool is_for_a_program);

/// Throws InputError for a round or a bidder that the run does not have, or a Refusal.
Explanation explain(const Scenario& scenario, const Mechanism& mechanism, const Question& question);

std::string explanation_text(const Explanation& explanation);
/// docs/explain.md has the keys.
std::string explanation_json(const Explanation& explanation);

/// One iteration in a sentence. The report's map uses it too.
std::string choice_text(const Explanation& explanation, const Story::Step& step,
                        const Explanation::Prize& prize);
/// As in "stop test: 4.8 is below 14.8, so it goes on".
std::string stop_test_text(const Story::Step& step, WideFloat limit);
/// The scales of an FPTAS and its rounded bids, as tables. Empty for any other mechanism.
std::string roundings_text(const Explanation& explanation);
/// To at least four digits, also beyond a double's range.
std::string price_text(WideFloat price);

} // namespace bidwidth
