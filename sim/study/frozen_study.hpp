#pragma once

#include "sim/study/input_copies.hpp"
#include "sim/study/plan.hpp"

namespace bidwidth {

/// A study with copies of its input files, which is the same wherever it was read from.
class FrozenStudy {
public:
    /// After check_all_points. The plan must outlive it.
    explicit FrozenStudy(const StudyPlan& plan);

    /// As scenario.yaml and scenario-inputs/.
    void add_to(ResultFiles& folder) const;
    /// What differs, of all that decides the runs' results; empty if nothing does.
    std::string difference_from(const FrozenStudy& other) const;

private:
    Value document_;
    InputCopies copies_;
};

} // namespace bidwidth
