#include "sim/results/columns.hpp"

#include "sim/results/metrics.hpp"
#include "sim/formats/text/scalars.hpp"

#include <iomanip>
#include <sstream>

namespace bidwidth {

std::string name_list(const std::vector<std::string>& names) {
    std::string text;
    for (const std::string& name : names) {
        if (!text.empty()) text += ' ';
        const bool is_plain =
            std::ranges::all_of(name, [](char letter) -> bool { return letter > '"'; }) ||
            name.find_first_of(" \t\r\n\"") == std::string::npos;
        text +=
            is_plain ? std::string_view{name} : (std::ostringstream{} << std::quoted(name)).str();
    }
    return text;
}

Columns columns_of(const RunLabel& label) {
    Columns columns{
        {"mechanism", label.mechanism}, {"topology", label.topology}, {"seed", label.seed}};
    for (const auto& [key, value] : label.varied) {
        const std::optional<double> number = parse_number(value);
        columns.push_back({key, number ? Figure{Decimal{value}} : Figure{value}});
    }
    return columns;
}

Columns columns_of(const UpgradeRecord& link) {
    return {{"link", link.link},
            {"from", link.from},
            {"to", link.to},
            {"capacity", Decimal{to_decimal(link.capacity)}},
            {"shadow_price", if_known(link.shadow_price)}};
}

Columns columns_of(const StepRecord& step) {
    return {{"link", step.links.size() == 1 ? step.links.front() : name_list(step.links)},
            {"from", step.from},
            {"to", step.to},
            {"step", Decimal{to_decimal(step.step)}},
            {"welfare_gain", step.welfare_gain},
            {"bound_gain", if_known(step.bound_gain)},
            {"links", Count{step.links.size()}}};
}

Columns columns_of(const GroupRecord& group) {
    return {{"by", std::string{grouping_names.at(static_cast<std::size_t>(group.by))}},
            {"group", group.group},
            {"bidders", group.admissions.bidders},
            {"winners", group.admissions.winners},
            {"blocking", if_known(group.admissions.blocking())},
            {"bandwidth_blocking", if_known(group.admissions.bandwidth_blocking())},
            {"net_welfare", group.net_welfare},
            {"net_revenue", if_known(group.net_revenue)},
            {"net_revenue_margin", if_known(group.net_revenue_margin)}};
}

Columns columns_of(const RunSummary& run) {
    Columns columns = columns_of(run.label);
    for (const Metric metric : metric_table) {
        if (metric == first_after_the_text)
            columns.push_back({"refused", run.refusal.empty() ? Figure{} : Figure{run.refusal}});
        if (metric->of != nullptr && !metric->is_a_timing)
            columns.push_back({metric->name, metric.in(run)});
    }
    return columns;
}

} // namespace bidwidth
