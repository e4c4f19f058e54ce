#pragma once

#include "sim/text/value.hpp"

namespace bidwidth {

/// YAML that parse_yaml reads back as the same value. Small parts share a line.
std::string yaml_text(const Value& value);
/// Like yaml_text, but on one line and with no line end.
std::string yaml_line(const Value& value);

} // namespace bidwidth
