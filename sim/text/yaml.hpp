#pragma once

#include "sim/text/text_file.hpp"
#include "sim/text/value.hpp"

namespace bidwidth {

/// One YAML document, with aliases and merge keys applied. Scalars stay text.
Value parse_yaml(const TextFile& file);

/// YAML from the command line. Errors name the option instead of a line and column.
Value parse_yaml_option(const std::string& text, const Location& option);

} // namespace bidwidth
