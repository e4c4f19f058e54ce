#include "sim/views/report/figures/figures.hpp"

namespace bidwidth {

RoundNumber ReportData::last_round() const {
    if (known_last_round) return *known_last_round;
    RoundNumber last = 1;
    TableRows rounds = rows_of(ResultTable::rounds);
    rounds.while_true([&]() -> bool {
        last = std::max(last, rounds.round());
        return true;
    });
    return known_last_round.emplace(last);
}

RoundNumber ReportData::last_round_of_the_first_setting() const {
    const auto settings =
        rows_of(ResultTable::rounds)
            .by_setting<RoundNumber>(1, false, [](const TableRows& row, RoundNumber& last) -> void {
                last = std::max(last, row.round());
            });
    return settings.empty() ? 1 : settings.front().second;
}

bool ReportData::has_a_warmup() const {
    return outline().varies("warmup") || scenario().settings.warmup > 0;
}

std::string ReportData::worth() const {
    return facts().is_reverse ? "cost" : "welfare";
}

std::string ReportData::income() const {
    const bool is_sampled = std::ranges::any_of(
        *rows, [](const Means& row) -> bool { return row.has_remark(sampled_revenue); });
    return std::string{is_sampled ? "estimated " : ""} +
           (facts().is_reverse ? "payments" : "revenue");
}

std::string ReportData::setting(const RunLabel& label) const {
    std::string keys = names.text(label);
    if (is_pooled || !outline().varies("topology")) return keys;
    return keys.empty() ? label.topology : label.topology + ", " + keys;
}

std::string ReportData::name_of_run(const RunLabel& label) const {
    if (!is_study()) return "";
    const std::string keys = setting(label);
    return (keys.empty() ? "" : keys + ", ") + "seed " + std::to_string(label.seed);
}

LegendEntry ReportData::key_of(const std::string& mechanism) const {
    const std::vector<std::string>& mechanisms = outline().mechanisms;
    const auto place =
        static_cast<std::size_t>(std::ranges::find(mechanisms, mechanism) - mechanisms.begin());
    return {mechanism, place < mechanisms.size() ? colours[place] : numbered_colour(place), place};
}

std::string ReportData::link_ends_text(const std::string& from, const std::string& to) const {
    return from + (network().topology.network.directed() ? " → " : " – ") + to;
}

std::string ReportData::figure_name(std::string_view what, const std::string& setting) {
    std::string name{what};
    for (const std::string_view word : split(setting, ' ')) {
        if (!word.empty() && word != "=")
            name.append("-").append(word.substr(0, word.find_last_not_of(',') + 1));
    }
    return name;
}

std::string ReportData::first_settings_text(std::size_t drawn, std::string_view file) const {
    return outline().points > drawn
               ? fmt::format(" The first {} of {} settings are drawn; {} has all.", drawn,
                             outline().points, file)
               : "";
}

std::string figure_title(std::string what, const std::string& setting) {
    if (what.front() >= 'a' && what.front() <= 'z')
        what.front() = static_cast<char>(what.front() - 'a' + 'A');
    return setting.empty() ? what : what + " (" + setting + ')';
}

void drop_empty_first_columns(ReportFigures& heat_maps) {
    std::optional<std::ptrdiff_t> empty;
    for (const ReportFigure& figure : heat_maps) {
        for (const HeatMap::Row& row : std::get<HeatMap>(figure.drawing).rows) {
            const auto first =
                std::ranges::find_if(row.numbers, [](double number) -> bool { return number > 0; });
            if (first != row.numbers.end())
                empty =
                    std::min(empty.value_or(std::ssize(row.numbers)), first - row.numbers.begin());
        }
    }
    for (ReportFigure& figure : heat_maps) {
        auto& map = std::get<HeatMap>(figure.drawing);
        map.columns.erase(map.columns.begin(), map.columns.begin() + empty.value_or(0));
        for (HeatMap::Row& row : map.rows)
            row.numbers.erase(row.numbers.begin(), row.numbers.begin() + empty.value_or(0));
    }
}

} // namespace bidwidth
