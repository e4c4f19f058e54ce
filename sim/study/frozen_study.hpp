#pragma once

#include "sim/output/result_folder.hpp"
#include "sim/study/plan.hpp"

namespace bidwidth {

/// A study with copies of its input files, which is the same wherever it was read from.
class FrozenStudy {
public:
    /// After check_all_points. The plan must outlive it.
    explicit FrozenStudy(const StudyPlan& plan);

    /// As scenario.yaml and scenario-inputs/, at once.
    void write_to(ResultFolder& folder) const;
    /// What differs, of all that decides the runs' results; empty if nothing does.
    std::string difference_from(const FrozenStudy& other) const;

private:
    Value with_copies(const Value& value, bool may_be_a_file, const InputFiles& files);

    Value document_;
    std::vector<Attachment> copies_;
    std::vector<std::filesystem::path> originals_;
};

/// The plan that a folder's scenario.yaml holds, checked.
StudyPlan read_stored_plan(const std::filesystem::path& folder);

} // namespace bidwidth
