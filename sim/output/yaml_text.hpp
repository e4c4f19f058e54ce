#pragma once

#include "sim/input/value.hpp"

namespace bidwidth {

/// YAML that parse_yaml reads back as the same value. Small parts share a line.
std::string yaml_text(const Value& value);

} // namespace bidwidth
