#pragma once

#include "sim/results/metrics.hpp"

#include <map>
#include <set>

namespace bidwidth {

struct WinnerRow {
    std::string bidder;
    Money value = 0;
    std::optional<Money> payment;
    std::string prize;
    RoundNumber round = 1;
};

/// One mechanism on one draw of the bidders: an entry of summary.json.
struct RunResult {
    RunLabel label;
    std::map<Metric, double> figures{}; ///< those that were computed
    Claims claims{};
    std::string refusal{};
    std::map<std::string, std::map<Metric, double>> classes{}; ///< figures by class name
    std::optional<Frugality> frugality{};
    std::vector<WinnerRow> winner_list{}; ///< only of a single run with few bidders
    std::string version{};
    std::string input_fingerprint{};
    std::set<Metric> unknown{}; ///< figures that it was stored without

    /// Empty too for an unbounded payment.
    std::optional<double> operator[](Metric metric) const;
};

RunResult result_of(const RunSummary& summary);
/// In the order of groups.csv.
std::vector<std::pair<Metric, Figure>> figures_of(const GroupRecord& group);
/// A row of sweep.csv.
void add_cells(const RunResult& run, RowBuilder& row);

/// The runs of one setting and seed, in the order of the mechanisms.
using SeedRuns = std::vector<RunResult>;
/// Visits a result's runs by setting and then by seed. Together they may not fit in memory.
using RunSource = std::function<void(const std::function<void(const SeedRuns&)>& visit)>;

RunSource runs_of(std::vector<SeedRuns> seeds);

/// Gives all the runs the optimum that any of them has proved, and works out their ratios.
SeedRuns completed(SeedRuns runs);

} // namespace bidwidth
