#include "sim/views/figure_text.hpp"
#include "sim/views/overview.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

struct ServiceRow {
    const Means* run;
    std::string name; ///< of the class
    const MetricSamples* figures;
};

constexpr std::size_t most_classes = 12;

/// A row for all bidders, then one for each of the largest classes, sorted by name.
void add_rows_of(const Means& means, std::vector<ServiceRow>& rows) {
    if (!means["bandwidth_blocking"].mean()) return;
    rows.push_back({&means, "(all)", &means});
    std::vector<ServiceRow> classes;
    classes.reserve(means.classes.size());
    for (const auto& [name, figures] : means.classes)
        classes.push_back({&means, name.empty() ? "(none)" : name, &figures});
    std::ranges::stable_sort(classes, std::greater{},
                             [](const ServiceRow& row) -> std::optional<double> {
                                 return (*row.figures)["bidders"].mean();
                             });
    classes.resize(std::min(classes.size(), most_classes));
    std::ranges::sort(classes, {}, &ServiceRow::name);
    rows.insert(rows.end(), classes.begin(), classes.end());
}

std::string blocking_cell(const ServiceRow& row, Metric metric) {
    const Sample sample = (*row.figures)[metric];
    return probability_text(sample.mean()) +
           (sample.shown_margin() ? " ± " + probability_text(sample.shown_margin()) : "");
}

std::string fairness_cell(const ServiceRow& row) {
    if (row.figures != row.run) return "";
    const Sample sample = (*row.figures)["fairness"];
    return index_text(sample.mean()) +
           (sample.shown_margin() ? " ± " + index_text(sample.shown_margin()) : "");
}

} // namespace

Overview service_table_of(const std::vector<Means>& rows) {
    constexpr std::size_t most_rows_without_classes = 12;
    std::vector<ServiceRow> lines;
    std::size_t classes = 0;
    bool any_is_refused = false;
    for (const Means& row : rows) {
        add_rows_of(row, lines);
        classes = std::max(classes, row.classes.size());
        any_is_refused |= row["bandwidth_blocking"].mean() > 0;
    }
    if (classes == 0 && (!any_is_refused || rows.size() > most_rows_without_classes)) return {};

    using Line = const ServiceRow&;
    using enum Overview::Rank;
    Overview table;
    const auto add = [&](std::string_view heading, Align align, Overview::Rank rank,
                         const std::function<std::string(Line)>& cell_of) -> void {
        table.columns.push_back({std::string{heading}, align, {}, rank});
        for (Line row : lines) table.columns.back().cells.push_back({cell_of(row)});
    };
    const SettingNames names{rows};
    add("topology", Align::left, setting,
        [](Line row) -> std::string { return row.run->label.topology; });
    for (std::size_t key = 0; key < names.key_count(); ++key)
        add(names.key(key), Align::left, setting,
            [&](Line row) -> std::string { return names.value(row.run->label, key); });
    add("mechanism", Align::left, essential,
        [](Line row) -> std::string { return row.run->label.mechanism; });
    if (classes > 0) {
        add("class", Align::left, essential, &ServiceRow::name);
        add("bidders", Align::right, essential, [](Line row) -> std::string {
            const double mean = (*row.figures)["bidders"].mean().value_or(0);
            return grouped(mean, row.run->runs > 1 && mean < 100 ? 1 : 0);
        });
    }
    for (const Metric metric : {Metric{"blocking"}, {"bandwidth_blocking"}})
        add(metric->heading, Align::right, metric == "blocking" ? essential : detail,
            [&](Line row) -> std::string { return blocking_cell(row, metric); });
    add("fairness", Align::right, detail, fairness_cell);
    if (classes == 0) return table;
    for (const Metric metric : {Metric{"net_welfare"}, {"net_revenue"}})
        add(metric->heading, Align::right, detail, [&](Line row) -> std::string {
            const bool is_sampled =
                metric == "net_revenue" && (*row.figures)["net_revenue_margin"].mean();
            return (is_sampled ? "~" : "") + money_with_margin(*row.figures, metric);
        });
    if (classes > most_classes)
        table.caption =
            fmt::format("These are the {} largest classes; groups.csv has all.\n", most_classes);
    return table;
}

} // namespace bidwidth
