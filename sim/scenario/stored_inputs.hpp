#pragma once

#include "sim/scenario/plan.hpp"

namespace bidwidth {

/// A scenario as a result folder holds it: with its defaults written out, and its files in our own
/// formats.
struct StoredInputs {
    Value document;
    std::map<std::string, std::string> copies{}; ///< by the name that the document has for each

    /// A checksum of all that decides the mechanism's runs. More seeds and mechanisms do not.
    std::string fingerprint(const std::string& mechanism) const;
    /// Describes the first difference that decides a run of these. Empty if there is none.
    std::string difference_from(const StoredInputs& other,
                                const std::vector<std::string>& mechanisms) const;
};

// Both are empty unless their InputFiles keep copies.
StoredInputs stored_inputs_of(const LoadedScenario& loaded);
StoredInputs stored_inputs_of(const StudyPlan& plan);

StoredInputs with_repeat(StoredInputs inputs, Count repeat);

/// A folder's scenario.yaml, and the copies that it names. Empty if that is not a scenario.
StoredInputs read_stored_inputs(const std::filesystem::path& folder);

// Both throw InputError.
Scenario first_scenario_of(const StoredInputs& inputs);
StoredInputs resolved_again(const StoredInputs& inputs);

} // namespace bidwidth
