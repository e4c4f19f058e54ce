#include "sim/views/service_table.hpp"

#include "sim/views/figure_text.hpp"
#include "sim/views/setting_names.hpp"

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

class ServiceColumns {
public:
    explicit ServiceColumns(std::vector<ServiceRow> rows) : rows_{std::move(rows)} {}

    void add(std::string heading, Align align,
             const std::function<std::string(const ServiceRow&)>& cell_of) {
        TextColumn& column = table_.emplace_back(TextColumn{align, {std::move(heading)}});
        for (const ServiceRow& row : rows_) column.cells.push_back(cell_of(row));
    }
    /// Leaves out a setting that all rows share.
    void add_setting(std::string heading,
                     const std::function<std::string(const ServiceRow&)>& cell_of) {
        add(std::move(heading), Align::left, cell_of);
        const std::vector<std::string>& cells = table_.back().cells;
        if (std::equal(cells.begin() + 2, cells.end(), cells.begin() + 1)) table_.pop_back();
    }
    /// Leaves out the last columns, if they do not fit.
    TextTable fitted() {
        while (table_width(table_) > terminal_width && table_.back().cells.front() != "blocking")
            table_.pop_back();
        return table_;
    }

private:
    std::vector<ServiceRow> rows_;
    TextTable table_;
};

} // namespace

ServiceTable service_table_of(const std::vector<Means>& rows) {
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
    ServiceColumns table{std::move(lines)};
    const SettingNames names{rows};
    table.add_setting("topology", [](Line row) -> std::string { return row.run->label.topology; });
    for (std::size_t key = 0; key < names.key_count(); ++key)
        table.add_setting(names.key(key), [&](Line row) -> std::string {
            return names.value(row.run->label, key);
        });
    table.add("mechanism", Align::left,
              [](Line row) -> std::string { return row.run->label.mechanism; });
    if (classes > 0) {
        table.add("class", Align::left, &ServiceRow::name);
        table.add("bidders", Align::right, [](Line row) -> std::string {
            const double mean = (*row.figures)["bidders"].mean().value_or(0);
            return grouped(mean, row.run->runs > 1 && mean < 100 ? 1 : 0);
        });
    }
    for (const Metric metric : {Metric{"blocking"}, {"bandwidth_blocking"}})
        table.add(std::string{metric->heading}, Align::right,
                  [&](Line row) -> std::string { return blocking_cell(row, metric); });
    table.add("fairness", Align::right, fairness_cell);
    if (classes == 0) return {table.fitted()};
    for (const Metric metric : {Metric{"net_welfare"}, {"net_revenue"}})
        table.add(std::string{metric->heading}, Align::right, [&](Line row) -> std::string {
            const bool is_sampled =
                metric == "net_revenue" && (*row.figures)["net_revenue_margin"].mean();
            return (is_sampled ? "~" : "") + money_with_margin(*row.figures, metric);
        });
    return {
        table.fitted(),
        classes > most_classes
            ? fmt::format("These are the {} largest classes; groups.csv has all.\n", most_classes)
            : ""};
}

} // namespace bidwidth
