#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/model/markets.hpp"
#include "sim/results/metrics.hpp"
#include "sim/results/record_tables.hpp"

#include <map>
#include <set>

namespace bidwidth {

/// Part `number` of `count`, from 1.
struct Shard {
    Count number = 1;
    Count count = 1;

    /// All mechanisms of one draw are in one shard, so that they can be paired there.
    bool has(Count draw) const { return draw % count == number - 1; }
    bool operator==(const Shard&) const = default;
};

/// What was run. With it, results can be shown and merged without reading their scenario.
struct Outline {
    std::string version;
    Market market = Market::network;
    std::vector<std::string> mechanisms{};
    std::set<ResultTable> tables{}; ///< those that the runs record
    Notes notes{};                  ///< on the input

    // Of a study. A single run has no baseline.
    std::string baseline{};
    std::vector<std::string> axes{}; ///< the varied keys
    Count topologies = 1;
    Count points = 1;
    Count repeat = 1;
    Shard shard{};
    Metric metric = "net_welfare"; ///< what the headline, the gains and table.tex are about

    bool is_a_study() const { return !baseline.empty(); }
    bool varies(std::string_view key) const { return std::ranges::count(axes, key) > 0; }
    /// A draw is one point with one seed. They are numbered by repetition first, so that raising
    /// `repeat` renumbers none.
    Count draws() const { return points * repeat; }
    /// A label with no values, for the columns that all rows start with.
    RunLabel blank_label() const;
    bool operator==(const Outline&) const = default;
};

/// Throws InputError unless it is among the study_metrics.
Metric read_study_metric(const Field& name);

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
