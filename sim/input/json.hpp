#pragma once

#include "sim/input/text_file.hpp"
#include "sim/input/value.hpp"

namespace bidwidth {

/// Numbers and flags stay text, as they do in YAML.
Value parse_json(const TextFile& file);

} // namespace bidwidth
