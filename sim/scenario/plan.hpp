#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/results/csv_log.hpp"
#include "sim/scenario/overrides.hpp"
#include "sim/scenario/scenario_reader.hpp"

#include <algorithm>

namespace bidwidth {

/// Runs are numbered by repetition first, so that raising `repeat` renumbers none.
enum class RunId : std::uint64_t {};

struct RunPlace {
    std::size_t point; ///< in the grid of the axes; the last axis changes fastest
    Count repetition;
    std::size_t mechanism;
};

/// Part `number` of `count`, from 1.
struct Shard {
    Count number = 1;
    Count count = 1;

    bool operator==(const Shard&) const = default;
};

/// Every mechanism, at every point of a grid, with `repeat` consecutive seeds.
class StudyPlan {
public:
    /// The document's `study` says what to vary. Reads its first point.
    StudyPlan(Value document, Reading reading);

    /// Reads every point, so that bad input shows before any run. Call it before notes,
    /// extra_tables, scenario_at, label_at, link_log_bytes or size_at.
    void check_all_points();

    const Notes& notes() const { return notes_; }
    /// The optional tables that at least one point needs.
    ExtraTables extra_tables() const { return extra_tables_; }

    void set_baseline(const std::string& mechanism);
    void repeat_at_least(Count times) { repeat_ = std::max(repeat_, times); }

    const Value& document() const { return document_; }
    const InputFiles& files() const { return *files_; }
    const LoadedScenario& first_scenario() const { return first_; }
    const std::vector<Axis>& axes() const { return axes_; }
    bool varies(std::string_view key) const {
        return std::ranges::count(axes_, key, &Axis::key) > 0;
    }
    bool has_several_topologies() const {
        const auto axis = std::ranges::find(axes_, "topology", &Axis::key);
        return axis != axes_.end() && axis->values.size() > 1;
    }
    const std::vector<std::string>& mechanisms() const { return mechanisms_; }
    std::size_t point_count() const { return point_count_; }
    Count repeat() const { return repeat_; }
    const std::string& baseline_name() const { return mechanisms_[baseline_]; }
    bool keeps_details() const { return details_; }

    Count run_count() const { return repeat_ * point_count_ * mechanisms().size(); }
    RunId id_of(RunPlace place) const;
    RunPlace place_of(RunId run) const;
    /// All mechanisms of one point and seed are in one shard, so that they can be paired there.
    bool is_in(Shard shard, RunId run) const {
        return index_of(run) / mechanisms().size() % shard.count == shard.number - 1;
    }

    LoadedScenario scenario_at(RunPlace place) const;
    RunLabel label_at(RunPlace place) const;

private:
    void read_study(const Field& study);
    std::size_t position_on(std::size_t axis, std::size_t point) const;
    Value document_at(std::size_t point) const;

    Value document_;
    std::shared_ptr<InputFiles> files_;
    std::vector<Axis> axes_;
    std::size_t point_count_ = 1;
    Count repeat_ = 1;
    std::size_t baseline_ = 0;
    bool details_ = false;
    ExtraTables extra_tables_;
    Notes notes_; ///< of all points, each once
    LoadedScenario first_;
    std::vector<std::string> mechanisms_;
    std::vector<std::pair<std::string, Seed>> places_and_seeds_; ///< of each point
};

} // namespace bidwidth
