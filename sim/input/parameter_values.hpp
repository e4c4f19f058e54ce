#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

/// Reads the value of one parameter. Those that it depends on are among `parameters` already.
void read_parameter(const Field& field, const Parameter& parameter, Parameters& parameters);

/// A list, or names separated by commas.
std::vector<Value> listed_names(const Value& list);

} // namespace bidwidth
