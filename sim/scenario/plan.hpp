#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/results/run_result.hpp"
#include "sim/scenario/scenario_reader.hpp"

#include <algorithm>

namespace bidwidth {

/// The column in which results show a varied key. Empty for those that every row has already.
std::string column_of_axis(const std::string& key);

/// Every mechanism, at every point of a grid, with `repeat` consecutive seeds. The last axis
/// changes fastest.
class StudyPlan {
public:
    /// The document's `study` says what to vary. Reads its first point.
    StudyPlan(Value document, Reading reading);

    /// Reads every point, so that bad input shows before any run. Call it before all that follows.
    void check_all_points();
    const Outline& outline() const { return outline_; }
    /// The document with its whole grid, and the defaults that all points share.
    Value resolved() const;

    void repeat_at_least(Count times) { outline_.repeat = std::max(outline_.repeat, times); }
    void keep_to(Shard shard) { outline_.shard = shard; }

    const InputFiles& files() const { return *files_; }
    const LoadedScenario& first_scenario() const { return first_; }
    bool keeps_details() const { return details_; }
    LoadedScenario scenario_at(Count draw) const;
    RunLabel label_at(Count draw, const std::string& mechanism) const;

private:
    void read_study(const Field& study);
    std::size_t position_on(std::size_t axis, std::size_t point) const;
    Value document_at(std::size_t point) const;

    Value document_;
    std::shared_ptr<InputFiles> files_;
    std::vector<Axis> axes_;
    Outline outline_;
    bool details_ = false;
    LoadedScenario first_;
    Value shared_; ///< the resolved keys on which all points agree
    std::vector<std::pair<std::string, Seed>> places_and_seeds_; ///< of each point
};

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
