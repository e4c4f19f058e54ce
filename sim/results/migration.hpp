#pragma once

#include "sim/results/results.hpp"

// From format 1 to format 2, in memory. No other file knows what earlier releases stored or meant.

namespace bidwidth {

/// A folder that releases up to 0.3.0 wrote.
Results from_format_1(const std::filesystem::path& folder);

/// Its scenario, which users also run on its own. The defaults and assumptions of the time are
/// written out, so that it still means what it meant. A changed default needs a line here.
Value from_format_1(Value scenario);

} // namespace bidwidth
