#pragma once

#include "sim/text/text_file.hpp"
#include "sim/text/value.hpp"

namespace bidwidth {

/// Numbers and flags stay text, as they do in YAML. Python's NaN is empty text.
Value parse_json(const TextFile& file);

} // namespace bidwidth
