#pragma once

#include "sim/formats/text/input_error.hpp"

namespace bidwidth {

/// Infers a file's decimal mark from its numbers.
class DecimalMark {
public:
    explicit DecimalMark(char separator) : separator_{separator} {}

    void observe(std::string_view number);
    bool is_known() const { return commas_ != points_; }
    /// A fast path: if true, `normalize` would return the number unchanged.
    bool leaves_alone(std::string_view number) const;
    /// Rewrites the number with a decimal point and no thousands separators. Refuses it if
    /// ambiguous.
    std::string normalize(std::string number, const Location& where) const;

private:
    char separator_;
    bool commas_ = false;
    bool points_ = false;
};

/// Whether the cell is a number, with a decimal point or a decimal comma.
bool is_number_cell(std::string text);

} // namespace bidwidth
