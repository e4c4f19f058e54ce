#pragma once

#include "sim/results/run_figures.hpp"
#include "sim/study/journal.hpp"

namespace bidwidth {

/// Finds the stored runs of versions that read the study's network or bidders differently from this
/// version, or whose mechanism has been corrected since. Such runs must not share a mean with
/// others.
class StaleRuns {
public:
    /// The plan must outlive it.
    explicit StaleRuns(const StudyPlan& plan) : plan_{&plan} {}

    /// Notes which version made each run.
    void add(const Journal& journal);
    std::size_t version_count() const { return versions_.size(); }
    /// The stale runs, by cause, as in "version 0.1.0 read an input file differently". It reads
    /// each point's scenario again, and may repeat its quickest run.
    std::map<std::string, std::vector<RunId>> find() const;

private:
    /// The stored run that a point is checked by.
    struct Witness {
        RunPlace place;
        RunFigures stored;
    };
    struct VersionRuns {
        std::vector<RunId> runs;
        std::map<std::string, std::vector<RunId>> superseded; ///< by mechanism
        std::map<std::size_t, Witness> witnesses;             ///< by point
    };

    bool still_holds(const Witness& witness) const;

    const StudyPlan* plan_;
    std::map<std::string, VersionRuns> versions_;
};

} // namespace bidwidth
