#include "sim/views/overview.hpp"

#include <fmt/ranges.h>

namespace bidwidth {
namespace {

/// The consecutive rows of one setting.
struct SettingRows {
    std::string name;
    std::size_t first = 0;
    std::size_t end = 0;
};

std::vector<SettingRows> settings_in(const Overview& table) {
    std::vector<const Overview::Column*> changing;
    for (const Overview::Column& column : table.columns) {
        if (column.rank == Overview::Rank::setting && column.varies()) changing.push_back(&column);
    }
    std::vector<SettingRows> settings;
    for (std::size_t row = 0; !table.columns.empty() && row < table.columns.front().cells.size();
         ++row) {
        std::string name;
        for (const Overview::Column* const column : changing)
            name += fmt::format("{}{} = {}", name.empty() ? "" : ", ", column->heading,
                                column->cells[row].text);
        if (settings.empty() || settings.back().name != name) settings.push_back({name, row});
        settings.back().end = row + 1;
    }
    return settings;
}

std::string marks_of_both(const Overview::Cell& one, const Overview::Cell& other) {
    std::set<std::string> numbers;
    add_numbers_in(one.marks + other.marks, numbers);
    return fmt::to_string(fmt::join(numbers, ""));
}

} // namespace

std::size_t count_settings(const Overview& table) {
    return settings_in(table).size();
}

Overview by_setting(const Overview& table, std::size_t most_settings) {
    const auto mechanisms =
        std::ranges::find(table.columns, Overview::Rank::essential, &Overview::Column::rank);
    const Overview::Column& welfare = mechanisms[1];
    const Overview::Column* shown = &welfare;
    std::string caption = fmt::format("Each mechanism's {}", welfare.heading);
    for (const auto& [rank, whole] : {std::pair{Overview::Rank::bound, "hindsight bound"},
                                      {Overview::Rank::optimum, "optimum"}}) {
        const auto share = std::ranges::find(table.columns, rank, &Overview::Column::rank);
        if (share == table.columns.end()) continue;
        shown = &*share;
        caption = fmt::format("{} as a share of the {}",
                              welfare.heading == "cost" ? "Cost" : "Welfare", whole);
    }

    Overview pivot{{{mechanisms->heading, Align::left, {}}}, table.notes, std::move(caption)};
    std::map<std::string, std::size_t> rows;
    for (const Overview::Cell& cell : mechanisms->cells) {
        if (rows.try_emplace(cell.text, rows.size()).second)
            pivot.columns.front().cells.push_back(cell);
    }
    const std::vector<SettingRows> settings = settings_in(table);
    const std::size_t count = std::min(settings.size(), most_settings);
    for (std::size_t place = 0; place < count; ++place) {
        const SettingRows& setting =
            settings[count > 1 ? place * (settings.size() - 1) / (count - 1) : 0];
        Overview::Column column{setting.name, Align::right,
                                std::vector<Overview::Cell>(rows.size(), {"-"})};
        for (std::size_t row = setting.first; row < setting.end; ++row)
            column.cells[rows.at(mechanisms->cells[row].text)] = {
                shown->cells[row].text, marks_of_both(shown->cells[row], welfare.cells[row])};
        pivot.columns.push_back(std::move(column));
    }
    if (count < settings.size())
        pivot.caption += fmt::format(", in {} of the {} settings", count, settings.size());
    pivot.notes.push_back(truthful_note(table.columns.back(), table.columns));
    return pivot;
}

} // namespace bidwidth
