#pragma once

#include "sim/study/input_copies.hpp"
#include "sim/scenario/plan.hpp"

namespace bidwidth {

/// A self-contained study: its scenario, pointing at copies of its input files.
class FrozenStudy {
public:
    /// The plan must have passed check_all_points, and must outlive this.
    explicit FrozenStudy(const StudyPlan& plan);

    /// Adds scenario.yaml and scenario-inputs/.
    void add_to(ResultFiles& folder) const;
    /// Describes the first difference that affects the runs' results. Empty if there is none.
    std::string difference_from(const FrozenStudy& other) const;

private:
    Value document_;
    InputCopies copies_;
};

} // namespace bidwidth
