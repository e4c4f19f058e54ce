#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/results/table.hpp"

#include <algorithm>
#include <array>

namespace bidwidth {

/// What means.csv gives for a metric over the seeds.
enum class InMeans : std::uint8_t { nothing, mean, largest, text };

/// One figure of a run. It is measured by `of`, derived by `ratio_of`, `gain_in` or the means, or
/// else text.
struct MetricDefinition {
    std::string_view name;
    Figure (*of)(const RunSummary&) = nullptr;
    InMeans in_means = InMeans::nothing;
    std::string_view heading{};         ///< in printed tables
    std::string_view reverse_heading{}; ///< where bidders have costs, if it differs
    std::array<std::string_view, 2> ratio_of{};
    std::string_view gain_in{};         ///< a metric to compare with the baseline's, seed by seed
    std::string_view sampling_margin{}; ///< the metric that holds the error of its estimate
    bool is_a_timing = false; ///< only in summary.json, since the CSV files have to repeat exactly
};

namespace metric_getters {

inline Figure as_figure(Count count) {
    return count;
}
inline Figure as_figure(std::optional<double> number) {
    return number ? Figure{*number} : Figure{};
}
inline Figure as_figure(double number) {
    return number;
}
inline Figure as_figure(const MoneySum& sum) {
    return sum.total();
}

template <auto member>
Figure total(const RunSummary& run) {
    return as_figure(std::invoke(member, run.totals));
}
template <auto member>
Figure damage(const RunSummary& run) {
    return as_figure(run.totals.damage.*member);
}
template <MoneySum RunTotals::* sum>
Figure if_feasible(const RunSummary& run) {
    return run.totals.feasible ? total<sum>(run) : Figure{};
}
template <SamplingError RunTotals::* error>
Figure margin(const RunSummary& run) {
    return run.totals.revenue ? as_figure((run.totals.*error).margin()) : Figure{};
}
template <Seconds SaleTime::* part>
Figure seconds(const RunSummary& run) {
    return (run.totals.time_in_mechanism.*part).count();
}

using enum InMeans;

/// In the order of the columns of sweep.csv and means.csv, so new ones go last.
inline constexpr std::array metric_table = std::to_array<MetricDefinition>({
    {"bidders", total<&RunTotals::bidders>},
    {"winners", total<&RunTotals::winners>},
    {"welfare", if_feasible<&RunTotals::welfare>, mean, "welfare before losses"},
    {.name = "share_of_bound",
     .in_means = mean,
     .heading = "of bound",
     .ratio_of = {"net_welfare", "hindsight_bound"}},
    {.name = "difference", .in_means = mean, .gain_in = "welfare"},
    {.name = "revenue",
     .of = total<&RunTotals::revenue>,
     .in_means = mean,
     .heading = "revenue before losses",
     .sampling_margin = "revenue_margin"},
    {.name = "accepted",
     .in_means = mean,
     .heading = "accepted",
     .ratio_of = {"winners", "bidders"}},
    {"mean_utilization", total<&RunTotals::mean_utilization>, mean, "utilization after auctions"},
    {"max_utilization", total<&RunTotals::max_utilization>},
    {"upper_bound", total<&RunTotals::upper_bound>},
    {"guarantee", total<&RunTotals::guarantee>, largest},
    {"oracle_factor", total<&RunTotals::oracle_factor>},
    {"gap", total<&RunTotals::gap>},
    {"rounds_counted", total<&RunTotals::rounds>},
    {"rerouted", damage<&Damage::rerouted>, nothing, "rerouted"},
    {"dropped", damage<&Damage::dropped>, nothing, "dropped"},
    {"lost_value", damage<&Damage::lost_value>, nothing, "lost value"},
    {"lost_payment", damage<&Damage::lost_payment>},
    {"truthful_in", nullptr, text},
    {"refused", nullptr, text},
    {"remarks", nullptr, text},
    {"net_welfare", if_feasible<&RunTotals::net_welfare>, mean, "welfare", "cost"},
    {.name = "net_difference", .in_means = mean, .gain_in = "net_welfare"},
    {.name = "net_revenue",
     .of = total<&RunTotals::net_revenue>,
     .in_means = mean,
     .heading = "revenue",
     .reverse_heading = "paid",
     .sampling_margin = "net_revenue_margin"},
    {"time_utilization", total<&RunTotals::time_utilization>, mean, "utilization"},
    {"hindsight_bound",
     [](const RunSummary& run) -> Figure { return as_figure(run.hindsight_bound); }, mean},
    {"proved", [](const RunSummary& run) -> Figure { return as_figure(run.claims.proved); },
     largest, "guaranteed"},
    {"revenue_margin", margin<&RunTotals::revenue_error>},
    {"net_revenue_margin", margin<&RunTotals::net_revenue_error>},
    {"protected_welfare", total<&RunTotals::protected_welfare>, mean},
    {"survived", damage<&Damage::survived>},
    {"lost_value_protected", damage<&Damage::lost_value_protected>, mean, "protected loss"},
    {"lost_value_unprotected", damage<&Damage::lost_value_unprotected>, mean, "other loss"},
    {"blocking", total<&RunTotals::blocking>, mean, "blocking"},
    {"bandwidth_blocking", total<&RunTotals::bandwidth_blocking>, mean, "by Mb/s"},
    {"fairness", total<&RunTotals::fairness>, mean, "fairness"},
    {.name = "relative_difference", .in_means = mean},
    {.name = "revenue_share",
     .in_means = mean,
     .heading = "revenue / welfare",
     .ratio_of = {"net_revenue", "net_welfare"}},
    {"tree_saving", total<&RunTotals::tree_saving>, mean, "trees saved"},
    {"optimum", [](const RunSummary& run) -> Figure { return as_figure(run.optimum); }},
    {.name = "share_of_optimum",
     .in_means = mean,
     .heading = "of optimum",
     .ratio_of = {"net_welfare", "optimum"}},
    {"carried_welfare", total<&RunTotals::carried_welfare>},
    {.name = "seconds", .of = seconds<&SaleTime::total>, .heading = "time", .is_a_timing = true},
    {.name = "payment_seconds", .of = seconds<&SaleTime::in_payments>, .is_a_timing = true},
});

} // namespace metric_getters

using metric_getters::metric_table;

/// A row of the table of metrics. A literal converts to one, and a misspelt one does not compile.
class Metric {
public:
    consteval Metric(const char* name) : Metric{named(name).value()} {}
    constexpr Metric(const MetricDefinition& row) : row_{&row} {}

    static constexpr std::optional<Metric> named(std::string_view name) {
        const auto* const row = std::ranges::find(metric_table, name, &MetricDefinition::name);
        return row != metric_table.end() ? std::optional<Metric>{*row} : std::nullopt;
    }

    constexpr const MetricDefinition* operator->() const { return row_; }
    constexpr auto operator<=>(const Metric&) const = default;

    /// Empty for a run that was refused, or that has no round after its warm-up.
    Figure in(const RunSummary& run) const {
        const bool has_figures =
            row_->is_a_timing || (run.refusal.empty() && run.totals.rounds > 0);
        return has_figures && row_->of != nullptr ? row_->of(run) : Figure{};
    }

    ColumnType type() const {
        static const RunSummary any;
        return row_->of != nullptr && std::holds_alternative<Count>(row_->of(any))
                   ? ColumnType::count
                   : ColumnType::number;
    }

private:
    const MetricDefinition* row_;
};

/// What a study may be about.
inline constexpr std::array<Metric, 10> study_metrics{
    "net_welfare", "net_revenue", "share_of_bound",     "share_of_optimum", "revenue_share",
    "accepted",    "blocking",    "bandwidth_blocking", "fairness",         "time_utilization"};

inline bool is_money(Metric metric) {
    return metric == "net_welfare" || metric == "net_revenue";
}

/// In a reverse auction, welfare and revenue stand for costs and payments.
inline bool is_better_when_less(Metric metric, bool is_reverse) {
    return metric == "blocking" || metric == "bandwidth_blocking" ||
           (is_reverse && metric != "accepted");
}

} // namespace bidwidth
