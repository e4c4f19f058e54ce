#pragma once

#include "sim/text/text_file.hpp"
#include "sim/text/value.hpp"

namespace bidwidth {

/// Numbers and booleans are kept as text, as in parse_yaml. Python's NaN becomes empty text.
Value parse_json(const TextFile& file);

/// JSON on one line. Text that spells a number or a boolean is written without quotes.
std::string json_line(const Value& value);

} // namespace bidwidth
