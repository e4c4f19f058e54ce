#pragma once

// The keys `mechanisms`, `plugins` and `parameters`, and the top-level defaults of parameters.

#include "sim/model/markets.hpp"
#include "sim/model/parameters.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

/// `keys` are the market's top-level keys. One that names a parameter sets that parameter's
/// default.
std::vector<MechanismChoice> read_mechanisms(Fields& scenario, Market market, const Words& keys,
                                             Notes& notes);

/// The name of a plug-in or a variant.
std::string read_new_name(const Field& name);

/// Adds the names to the document's `plugins`, and optionally to its `mechanisms`. The plug-ins'
/// commands are never stored in a scenario.
Value with_plugins(const Value& document, Market market, const Words& names, bool also_run_them);

} // namespace bidwidth
