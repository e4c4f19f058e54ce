#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/markets.hpp"
#include "sim/model/parameters.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

// The keys `mechanisms`, `plugins` and `parameters`, and the top-level defaults of parameters.

/// `keys` are the market's top-level keys. One that names a parameter sets that parameter's
/// default.
std::vector<MechanismChoice> read_mechanisms(Fields& scenario, Market market, const Words& keys,
                                             Notes& notes);

/// The name of a plug-in or a variant.
std::string read_new_name(const Field& name);

/// Adds the names to the document's `plugins`, and optionally to its `mechanisms`. The plug-ins'
/// commands are never stored in a scenario.
Value with_plugins(const Value& document, Market market, const Words& names, bool also_run_them);

/// Reads one parameter into `parameters`, which must already hold those that it depends on.
void read_parameter(const Field& field, const Parameter& parameter, Parameters& parameters);

/// A list, or names separated by commas.
std::vector<Value> listed_names(const Value& list);

/// Checks the parameters of cspf and its variants against the network and the bidders.
void check_cspf_parameters(const Fields& fields, const Scenario& scenario, Notes& notes);

} // namespace bidwidth
