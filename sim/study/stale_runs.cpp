#include "sim/study/stale_runs.hpp"

#include "sim/engine/simulation.hpp"
#include "sim/scenario/input_fingerprint.hpp"
#include "sim/study/older_results.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

/// Whether a run without payments or a bound reproduces the stored figures.
bool repeats(const RunFigures& stored, Scenario scenario, const Mechanism& mechanism) try {
    scenario.settings.payments = Payments::skip;
    RunLog no_log;
    const RunFigures again = figures_of(simulate(scenario, mechanism, no_log));
    return std::ranges::all_of(
        std::array<Metric, 4>{"bidders", "winners", "welfare", "mean_utilization"},
        [&](Metric metric) -> bool {
            const double figure = stored[metric].value_or(0);
            return std::abs(again[metric].value_or(0) - figure) <= 1e-9 * figure;
        });
} catch (const Refusal&) {
    return false;
}

} // namespace

void StaleRuns::add(const Journal& journal) {
    for (const RunId run : IdRange<RunId>{plan_->run_count()}) {
        if (!journal.has(run)) continue;
        const RunFigures stored = read_run_json(upgraded_run_json(
            journal.read(run).lines.at("summary.json"), plan_->first_scenario().scenario));
        VersionRuns& own = versions_[stored.version];
        own.runs.push_back(run);
        const bool has_changed =
            std::ranges::count(stored.claims.remarks, superseded, &Remark::kind) > 0;
        if (has_changed) own.superseded[stored.label.mechanism].push_back(run);
        // A plug-in may have been mended since, and a solver's answer may depend on its time limit.
        const bool can_be_repeated =
            !has_changed && stored.refusal.empty() && stored.claims.plugin_fingerprint.empty() &&
            stored["gap"].value_or(0) == 0 &&
            std::ranges::count(stored.claims.remarks, sale_cut_short, &Remark::kind) == 0;
        if (stored.input_fingerprint.empty() && !can_be_repeated) continue;
        const Witness witness{plan_->place_of(run), stored};
        Witness& quickest = own.witnesses.try_emplace(witness.place.point, witness).first->second;
        if (stored["seconds"] < quickest.stored["seconds"]) quickest = witness;
    }
}

std::map<std::string, std::vector<RunId>> StaleRuns::find() const {
    std::map<std::string, std::vector<RunId>> stale;
    for (const auto& [version, own] : versions_) {
        if (!std::ranges::all_of(own.witnesses,
                                 [&](const std::pair<const std::size_t, Witness>& one) -> bool {
                                     return still_holds(one.second);
                                 })) {
            stale[fmt::format("version {} read an input file differently", version)] = own.runs;
            continue;
        }
        for (const auto& [mechanism, runs] : own.superseded)
            stale[fmt::format("version {} gave other results for {}", version, mechanism)] = runs;
    }
    return stale;
}

bool StaleRuns::still_holds(const Witness& witness) const {
    const auto& [place, stored] = witness;
    const LoadedScenario loaded = plan_->scenario_at(place);
    if (!stored.input_fingerprint.empty())
        return stored.input_fingerprint == input_fingerprint(loaded);
    return repeats(stored, loaded.scenario,
                   built_in_mechanism(loaded.scenario.mechanisms[place.mechanism]));
}

} // namespace bidwidth
