#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

/// Reads one parameter into `parameters`, which must already hold those that it depends on.
void read_parameter(const Field& field, const Parameter& parameter, Parameters& parameters);

/// A list, or names separated by commas.
std::vector<Value> listed_names(const Value& list);

} // namespace bidwidth
