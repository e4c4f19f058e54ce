#include "sim/results/run_result.hpp"

#include "sim/formats/text/scalars.hpp"

namespace bidwidth {

Metric read_study_metric(const Field& name) {
    Words names;
    for (const Metric metric : study_metrics) names.push_back(metric->name);
    return study_metrics.at(read_keyword(name, names));
}

std::optional<double> RunResult::operator[](Metric metric) const {
    const auto found = figures.find(metric);
    return found != figures.end() && std::isfinite(found->second) ? std::optional{found->second}
                                                                  : std::nullopt;
}

RunResult result_of(const RunSummary& summary) {
    RunResult run{.label = summary.label,
                  .claims = summary.claims,
                  .refusal = summary.refusal,
                  .frugality = summary.frugality,
                  .version = BIDWIDTH_VERSION};
    for (const Metric metric : metric_table) {
        if (const std::optional<double> number = number_in(metric.in(summary)))
            run.figures[metric] = *number;
    }
    for (const GroupRecord& one : summary.totals.classes) {
        for (const auto& [metric, figure] : figures_of(one)) {
            if (const std::optional<double> number = number_in(figure))
                run.classes[one.group][metric] = *number;
        }
    }
    return run;
}

std::vector<std::pair<Metric, Figure>> figures_of(const GroupRecord& group) {
    using metric_getters::as_figure;
    return {{Metric{"bidders"}, group.admissions.bidders},
            {Metric{"winners"}, group.admissions.winners},
            {Metric{"blocking"}, as_figure(group.admissions.blocking())},
            {Metric{"bandwidth_blocking"}, as_figure(group.admissions.bandwidth_blocking())},
            {Metric{"net_welfare"}, group.net_welfare},
            {Metric{"net_revenue"}, as_figure(group.net_revenue)},
            {Metric{"net_revenue_margin"}, as_figure(group.net_revenue_margin)}};
}

void add_cells(const RunResult& run, RowBuilder& row) {
    add_cells(run.label, row);
    for (const Metric metric : metric_table) {
        if (metric == "refused") row.add_text(metric->name, run.refusal);
        if (metric->of == nullptr || metric->is_a_timing) continue;
        const auto found = run.figures.find(metric);
        row.add(metric->name, metric.type(), found != run.figures.end() ? found->second : Figure{});
    }
}

RunSource runs_of(std::vector<SeedRuns> seeds) {
    return [seeds = std::move(seeds)](const std::function<void(const SeedRuns&)>& visit) -> void {
        std::ranges::for_each(seeds, visit);
    };
}

SeedRuns completed(SeedRuns runs) {
    std::optional<Money> optimum;
    for (const RunResult& run : runs) optimum = optimum ? optimum : run["optimum"];
    for (RunResult& run : runs) {
        if (optimum && run["net_welfare"]) run.figures["optimum"] = *optimum;
        for (const Metric metric : metric_table) {
            if (metric->ratio_of[0].empty()) continue;
            const Metric part = Metric::named(metric->ratio_of[0]).value();
            const Metric whole = Metric::named(metric->ratio_of[1]).value();
            // The bound has the bids that outlast a warm-up.
            const Money carried =
                whole == "hindsight_bound" ? run["carried_welfare"].value_or(0) : 0;
            if (run[part] && run[whole] > 0)
                run.figures[metric] = (*run[part] + carried) / *run[whole];
            if (run.unknown.contains(part) || run.unknown.contains(whole))
                run.unknown.insert(metric);
        }
    }
    return runs;
}

} // namespace bidwidth
