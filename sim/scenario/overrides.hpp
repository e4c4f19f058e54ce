#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/formats/text/value.hpp"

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

/// A scenario key, and the values that a study gives it.
struct Axis {
    std::string key;
    std::vector<Value> values;
};

/// `values` is a list or one item. An item may be a range: FIRST:LAST, FIRST:LAST:STEP,
/// FIRST:LAST:xFACTOR, or FIRST:LAST:logCOUNT for COUNT points evenly spaced on a log axis.
Axis read_axis(const std::string& key, const Value& values);

/// Replaces each folder of matrices or forecast files with the list of its files, so that a study
/// stores a copy of each.
Value with_folders_listed(const Value& document);

} // namespace bidwidth
