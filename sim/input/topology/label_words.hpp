#pragma once

#include <string>
#include <vector>

namespace bidwidth {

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
