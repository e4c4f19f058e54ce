#pragma once

#include "algorithms/core/quantities.hpp"
#include <optional>
#include <string>
#include <string_view>
#include <vector>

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

/// A number, a run of letters, or one other sign.
struct LabelWord {
    std::string text; ///< in lower case; every sign for "times" is `*`
    std::string_view as_written;
    bool is_attached = false; ///< no blank precedes it
    bool starts_a_line = false;

    bool is_number() const { return !text.empty() && text[0] >= '0' && text[0] <= '9'; }
    bool is_letters() const { return !text.empty() && text[0] >= 'a' && text[0] <= 'z'; }
};

/// The label must outlive the words.
std::vector<LabelWord> words_of_label(std::string_view label);

} // namespace bidwidth
