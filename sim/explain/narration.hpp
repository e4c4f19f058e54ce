#pragma once

#include "sim/explain/explanation.hpp"

namespace bidwidth {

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
