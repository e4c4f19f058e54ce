#pragma once

#include "sim/formats/text/value.hpp"
#include "sim/model/scenario.hpp"
#include "sim/scenario/reading.hpp"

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

struct LoadedScenario {
    Scenario scenario;
    /// The scenario with every default and override written out, and its small files inlined.
    Value resolved;
    Reading reading;
    Value given; ///< as it was written, with the overrides
};

/// Parses the scenario file and applies the overrides.
Value read_scenario_document(const std::filesystem::path& file,
                             const std::vector<Override>& overrides, Reading& reading);

/// Checks that a parsed document is a scenario, and applies the overrides.
Value with_overrides(Value document, const std::vector<Override>& overrides);

Market read_market(const Value& document);

/// Throws InputError for anything that would keep the scenario from running as written.
LoadedScenario read_scenario(const Value& document, Reading reading);

/// Rereads a network scenario with another seed. The topology stays, even if it was generated.
LoadedScenario with_another_seed(const LoadedScenario& loaded, Seed seed);

/// All top-level keys of a scenario in this market.
Words scenario_keys(Market market);

} // namespace bidwidth
