#pragma once

#include "sim/text/input_error.hpp"

namespace bidwidth {

/// The decimal mark of a file, as far as its numbers show it.
class DecimalMark {
public:
    explicit DecimalMark(char separator) : separator_{separator} {}

    void observe(std::string_view number);
    bool is_known() const { return commas_ != points_; }
    /// A quick test for most of the numbers that `normalize` would return as they are.
    bool leaves_alone(std::string_view number) const;
    /// The number with a decimal point. Refuses one that could be read in two ways.
    std::string normalize(std::string number, const Location& where) const;

private:
    char separator_;
    bool commas_ = false;
    bool points_ = false;
};

/// Whether the cell is a number, with a decimal point or a decimal comma.
bool is_number_cell(std::string text);

} // namespace bidwidth
