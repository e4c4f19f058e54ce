#pragma once

#include "sim/results/results.hpp"
#include "sim/views/overview.hpp"
#include "sim/views/report/draw/svg.hpp"
#include "sim/views/report/figure.hpp"
#include "sim/views/report/table_rows.hpp"

namespace bidwidth {

/// What all figures are made from.
struct ReportData {
    const Results* all;
    const std::vector<Means>* rows;
    SettingNames names;
    std::string best_mechanism;
    bool is_pooled = false; ///< The rows are pooled over the topologies.
    std::vector<Colour> colours = colours_of(all->outline.mechanisms);
    mutable std::optional<RoundNumber> known_last_round{}; ///< It takes a pass over rounds.csv.

    const Outline& outline() const { return all->outline; }
    const MarketFacts& facts() const { return facts_of(outline().market); }
    // Only the figures of the means are drawn for results that have no scenario.
    const Scenario& scenario() const { return *all->scenario; }
    const NetworkMarket& network() const { return *scenario().network(); }
    TableRows rows_of(ResultTable table) const { return {all->table(table), outline()}; }
    RoundNumber last_round() const;
    RoundNumber last_round_of_the_first_setting() const;
    bool has_a_warmup() const;
    bool is_study() const { return outline().is_a_study(); }

    /// "welfare", or in a reverse auction "cost".
    std::string worth() const;
    /// "revenue" or "payments", and whether that is estimated.
    std::string income() const;
    /// The varied keys and their values, after the topology if that varies too. May be empty.
    std::string setting(const RunLabel& label) const;
    /// A run's setting and seed. Empty outside a study.
    std::string name_of_run(const RunLabel& label) const;
    LegendEntry key_of(const std::string& mechanism) const;
    /// As in "Denver – Houston", with an arrow if the scenario's network is directed.
    std::string link_ends_text(const std::string& from, const std::string& to) const;
    /// The ends of the row's link, and its id.
    std::string link_in(const TableRows& row) const {
        return link_ends_text(row.text("from"), row.text("to")) + " (" + row.text("link") + ')';
    }
    /// As in `blocking-by-hops-abilene-B-2`.
    static std::string figure_name(std::string_view what, const std::string& setting);
    /// A sentence for a caption if only the first `drawn` settings are shown. Otherwise empty.
    std::string first_settings_text(std::size_t drawn, std::string_view file) const;
};

/// With its first letter in upper case, and " (SETTING)" unless that is empty.
std::string figure_title(std::string what, const std::string& setting = "");

/// Drops the leading columns that are empty in all the heat maps, which must have the same columns.
void drop_empty_first_columns(ReportFigures& heat_maps);

// Each function returns no figures if the results lack what it needs.

/// Bars, or curves over each key that is varied by number.
ReportFigures figures_of_means(const ReportData& results);
/// A row for each topology, with a dot for each mechanism.
ReportFigures figures_of_each_topology(const ReportData& results);
/// The path, the tree, the schedule or the bins of a one-shot market.
ReportFigures figures_of_the_answer(const ReportData& results);
/// Blocking and revenue by class, customer, hops, size and notice.
ReportFigures figures_of_groups(const ReportData& results);
ReportFigures figures_of_rounds(const ReportData& results);
/// With bookings: each busy link's booked share over time.
ReportFigures figures_of_the_calendar(const ReportData& results);
/// What was paid under a tariff, by link and time.
ReportFigures figures_of_prices(const ReportData& results);
ReportFigures figures_of_bids(const ReportData& results);
/// Utilization round by round.
ReportFigures maps_of(const ReportData& results);
/// A small auction's iterations, and beside them the auction without each winner.
ReportFigures figures_of_iterations(const ReportData& results);
/// What `bidwidth upgrades` found.
ReportFigures figures_of_steps(const ReportData& results);
/// The shadow prices.
ReportFigures figures_of_upgrades(const ReportData& results);

/// The gains from widening some links, over the seeds.
struct TriedUpgrade {
    std::string links;
    std::string from; ///< Both ends are empty if the links form no path.
    std::string to;
    std::string step;
    bool is_one_link = true;
    std::map<std::string, Sample> by_mechanism{};
    Sample of_the_bound{};
    std::map<std::string, Money> sum_by_seed{}; ///< over the mechanisms
    /// The places that it may have among the single links, or among the others, from 1.
    std::pair<Count, Count> ranks{1, 1};
};
/// By the best rank that each may have in the sum of the mechanisms' gains. Where the seeds cannot
/// tell two apart, their ids decide.
std::vector<TriedUpgrade> best_upgrades(TableRows steps);

/// A metric as figures draw it.
struct Measure {
    Metric metric;
    std::string name; ///< of its files
    std::string what;
    PlotAxis axis;
    std::string caption;
    std::string baseline{}; ///< of a gain: the mechanism that is at 0

    std::optional<Plot::Point> of(const Means& row) const;
};

/// The measures that some row has, the most important first. Pooled rows get no amounts of money,
/// which grow with the network.
std::vector<Measure> measures_of(const ReportData& results);

/// Whether the scenario has a network that is small enough to draw.
bool has_a_map(const ReportData& results);

/// With styles for the levels below, and no frame yet.
NetworkMap utilization_map(const Topology& topology);

inline constexpr int level_when_down = -1;
/// Rounded down, so that only a full link is at 100%, but any load shows.
int level_of(Fraction utilization);

/// The state of all links under one mechanism, over a span of rounds in which none changed.
struct LinkStates {
    struct Link {
        std::string name;
        std::string from;
        std::string to;
        Fraction utilization = 0;
        bool is_up = true;
    };

    std::string run_name; ///< of its setting and seed
    std::string topology;
    std::string mechanism;
    RoundNumber first_round = 1;
    RoundNumber last_round = 1;
    std::vector<Link> links; ///< in the topology's order
};

/// Calls `use` for all rounds of the first setting and seed, whichever `link_log` chose the rows.
/// Returns false if there are none, or they were reordered.
bool read_link_states(const ReportData& results, const std::function<void(const LinkStates&)>& use);

} // namespace bidwidth
