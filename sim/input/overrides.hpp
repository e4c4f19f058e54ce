#pragma once

#include "sim/text/value.hpp"

namespace bidwidth {

/// A change to a scenario from the command line.
struct Override {
    std::string key; ///< dotted; a number picks an item of a list
    Value value;
};

/// Reads KEY=VALUE, where VALUE is YAML. `option` is the option's name, for messages.
Override parse_override(std::string_view option, const std::string& assignment);

/// Reads KEY=A,B,C, whose value is a list.
Override parse_list_override(std::string_view option, const std::string& assignment);

Value apply_override(const Value& document, const Override& change);

} // namespace bidwidth
