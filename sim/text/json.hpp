#pragma once

#include "sim/text/text_file.hpp"
#include "sim/text/value.hpp"

namespace bidwidth {

/// Numbers and flags stay text, as they do in YAML.
Value parse_json(const TextFile& file);

} // namespace bidwidth
