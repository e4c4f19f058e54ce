#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/results/outline.hpp"
#include "sim/scenario/overrides.hpp"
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

} // namespace bidwidth
