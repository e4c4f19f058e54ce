#pragma once

#include "sim/text/text_file.hpp"
#include "sim/text/value.hpp"

namespace bidwidth {

/// Numbers and flags stay text, as they do in YAML. Python's NaN is empty text.
Value parse_json(const TextFile& file);

/// On one line. Text that JSON would read as a number, or as true or false, becomes one.
std::string json_line(const Value& value);

} // namespace bidwidth
