#pragma once

#include "sim/scenario/scenario_reader.hpp"
#include "sim/results/folder/own_files.hpp"
#include "sim/results/result_files.hpp"

namespace bidwidth {

/// Copies of a scenario's input files, for scenario-inputs/ in its result folder.
class InputCopies {
public:
    /// `value`, with each name of an input file replaced by that of its copy. `files` must outlive
    /// this.
    Value pointing_at_copies(const Value& value, const InputFiles& files) {
        return with_copies(value, false, files);
    }
    void add_to(ResultFiles& folder) const;
    /// The first input file whose text differs from its copy in `other`.
    std::optional<std::filesystem::path> changed_since(const InputCopies& other) const;

private:
    Value with_copies(const Value& value, bool may_be_a_file, const InputFiles& files);

    std::vector<Attachment> copies_;
    Paths originals_;
};

Paths paths_of(const InputFiles& inputs);

/// Adds a run's scenario.yaml. Inputs too large to be read back from it stay in files of their own.
void store_scenario(const LoadedScenario& loaded, ResultFiles& folder);

} // namespace bidwidth
