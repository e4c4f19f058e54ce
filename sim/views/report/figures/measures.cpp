#include "sim/views/figure_text.hpp"
#include "sim/views/report/figures/figures.hpp"

namespace bidwidth {
namespace {

/// A sentence for each mechanism whose revenue is always 0, with the cause.
std::string why_nothing_is_paid(const ReportData& results) {
    std::string text;
    for (const std::string& mechanism : results.outline().mechanisms) {
        std::vector<Means> own;
        std::ranges::copy_if(*results.rows, std::back_inserter(own), [&](const Means& row) -> bool {
            return row.label.mechanism == mechanism && row["revenue"].mean();
        });
        const auto is_always = [&](Metric figure, double mean) -> bool {
            return std::ranges::all_of(
                own, [&](const Means& row) -> bool { return row[figure].mean() == mean; });
        };
        if (own.empty() || !is_always("revenue", 0) || own.front().has_remark(sampled_revenue))
            continue;
        if (own.front().claims.truthful_in.empty() && !own.front().has_remark(from_a_plugin)) {
            text += fmt::format(" {} is not truthful, and charges nothing.", mechanism);
        } else if (is_always("winners", 0)) {
            text += fmt::format(" Under {} nobody wins.", mechanism);
        } else if (is_always("accepted", 1)) {
            text += fmt::format(" Under {} nobody was turned away, so nobody pays.", mechanism);
        } else if (!own.front().has_remark(from_a_plugin)) {
            text += fmt::format(
                " Under {} each winner would have won with any bid, so nobody pays.", mechanism);
        }
    }
    return text;
}

bool any_above_zero(const ReportData& results, Metric metric) {
    return std::ranges::any_of(*results.rows,
                               [&](const Means& row) -> bool { return row[metric].mean() > 0; });
}

PlotAxis share_axis(std::string title) {
    return {.title = std::move(title), .is_share = true, .may_zoom = true};
}

void add_welfare_and_revenue(const ReportData& results, std::vector<Measure>& measures) {
    const bool is_reverse = results.facts().is_reverse;
    const bool is_a_floor = std::ranges::any_of(*results.rows, &Means::share_is_a_floor);
    const std::string least = is_a_floor ? "lower limit on the " : "";
    measures.push_back({"share_of_optimum", "share_of_optimum", "share of the optimum",
                        share_axis(results.worth() + " / optimum"),
                        fmt::format("The {} as a share of the optimum, which an exact mechanism "
                                    "proved on the same bidders.",
                                    results.worth())});
    measures.push_back(
        {"share_of_bound", "share_of_bound", least + "share of the bound",
         share_axis(least + "share of the hindsight bound"),
         std::string{"Welfare as a share of an upper bound on the optimum in hindsight."} +
             (is_a_floor ? " The bound is too high here, so the true shares are higher." : "")});
    if (results.is_study()) {
        const std::string& baseline = results.outline().baseline;
        const Metric metric = results.outline().metric;
        const std::string gain = gain_heading(metric, is_reverse) + ' ' + baseline;
        measures.push_back(
            {"relative_difference",
             "gain",
             gain,
             {.title = gain, .is_gain = true},
             fmt::format("The difference in {0} on the same bidders, as a share of {1}'s mean.",
                         noun_for(metric, is_reverse), baseline),
             baseline});
    }
    const std::string net =
        any_above_zero(results, "lost_value") ? ", less what failures took" : "";
    if (results.is_pooled) {
        measures.push_back({"revenue_share", "revenue_share",
                            results.income() + " as a share of welfare",
                            share_axis(results.income() + " / welfare"),
                            "The winners' payments divided by their values" + net + '.' +
                                why_nothing_is_paid(results)});
        return;
    }
    measures.push_back({"net_welfare",
                        "net_welfare",
                        results.worth(),
                        {.title = results.worth(), .is_log = true},
                        is_reverse ? "The sum of the winners' costs: less is better."
                                   : "The sum of the winners' values" + net + '.'});
    measures.push_back(
        {"net_revenue",
         "net_revenue",
         results.income(),
         {.title = results.income(), .is_log = true},
         "The sum of the winners' payments" + net + '.' + why_nothing_is_paid(results)});
}

void add_service(const ReportData& results, std::vector<Measure>& measures) {
    if (results.outline().market != Market::network) return;
    if (any_above_zero(results, "bandwidth_blocking")) {
        measures.push_back(
            {"blocking", "blocking", "blocking", share_axis("share of the bidders blocked"),
             "The share of the bidders that never won. Each counts once, however often it bid."});
        measures.push_back({"fairness",
                            "fairness",
                            "fairness",
                            {"Jain's index"},
                            "Jain's index of the acceptance rates of the terminal pairs. It is "
                            "1 if all pairs have the same rate."});
    }
    measures.push_back({"time_utilization", "time_utilization", "utilization",
                        share_axis("load over capacity"),
                        "Total load over total capacity, averaged over time."});
    measures.push_back({"tree_saving",
                        "tree_saving",
                        "capacity saved by multicast trees",
                        {.title = "saving over separate paths", .is_gain = true},
                        "The share of capacity that the winners' trees saved, compared with a "
                        "separate shortest path from the source to each receiver."});
    if (results.is_pooled || !any_above_zero(results, "protected_welfare") ||
        !any_above_zero(results, "lost_value"))
        return;
    measures.push_back(
        {"lost_value_protected",
         "lost_value_protected",
         "value lost by protected flows",
         {"value lost"},
         "Flows that were dropped after failures cut both their route and their backup."});
    measures.push_back({"lost_value_unprotected",
                        "lost_value_unprotected",
                        "value lost by unprotected flows",
                        {"value lost"},
                        "Flows that were dropped after a failure cut their route."});
}

} // namespace

std::optional<Plot::Point> Measure::of(const Means& row) const {
    if (row.label.mechanism == baseline && row.runs > 0) return Plot::Point{};
    const Sample sample = baseline.empty() ? row[metric] : row.against(baseline).gain();
    if (!sample.mean() || !std::isfinite(*sample.mean())) return std::nullopt;
    return Plot::Point{
        0, *sample.mean(),
        (baseline.empty() ? row.shown_margin_of(metric) : sample.shown_margin()).value_or(0)};
}

std::vector<Measure> measures_of(const ReportData& results) {
    std::vector<Measure> measures;
    add_welfare_and_revenue(results, measures);
    add_service(results, measures);
    const bool has_a_plugin = std::ranges::any_of(
        *results.rows, [](const Means& row) -> bool { return row.has_remark(from_a_plugin); });
    measures.push_back(
        {"seconds",
         "run_time",
         "run time",
         {.title = "time in the mechanism", .is_log = true, .is_seconds = true},
         "The time of one run, including any payments, on the machine that produced these "
         "results." +
             std::string{has_a_plugin ? " A plug-in program's time includes its start-up." : ""}});
    std::erase_if(measures, [&](const Measure& measure) -> bool {
        return std::ranges::none_of(*results.rows, [&](const Means& row) -> bool {
            return row.label.mechanism != measure.baseline && measure.of(row);
        });
    });
    if (const Metric topic = results.outline().metric; topic != "net_welfare")
        std::ranges::stable_partition(
            measures, [&](const Measure& measure) -> bool { return measure.metric == topic; });
    return measures;
}

} // namespace bidwidth
