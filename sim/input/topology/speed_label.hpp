#pragma once

#include "algorithms/core/quantities.hpp"

#include <optional>
#include <string_view>

namespace bidwidth {

/// The speed that a label on a map states, and what was assumed to get it.
struct LabelSpeed {
    Bandwidth speed;
    bool is_range = false;          ///< or a bound, or a choice: the upper end was taken
    bool has_capital_b = false;     ///< as in GB/s, which is read as bits
    bool has_other_numbers = false; ///< the label has numbers that were ignored
};

/// Reads `45 Mbps DS-3`, `OC-192c`, `8*GbE`, `4x1 Gbps + 2x STM-1` and the like. A number needs a
/// unit, so `TAT-14` and `1Q 2003` state none.
std::optional<LabelSpeed> speed_in_label(std::string_view label);

} // namespace bidwidth
