#pragma once

#include "sim/explain/explanation.hpp"

namespace bidwidth {

std::string explanation_text(const Explanation& told);
/// docs/explain.md has the keys.
std::string explanation_json(const Explanation& told);

/// One iteration in a sentence, as the report's map has it.
std::string choice_text(const Explanation& told, const Story::Step& step,
                        const Explanation::Prize& prize);
/// To four digits, also beyond a double's range.
std::string price_text(WideFloat price);

} // namespace bidwidth
