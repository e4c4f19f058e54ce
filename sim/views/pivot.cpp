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

/// In each run of rows that differ only in the last of the first `keys` columns.
void star_the_best(Overview& pivot, std::size_t keys) {
    const std::span<const Overview::Column> outer = std::span{pivot.columns}.first(keys - 1);
    const std::size_t rows = pivot.columns.front().cells.size();
    for (std::size_t first = 0, end = 0; first < rows; first = end) {
        const auto is_alike = [&](const Overview::Column& key) -> bool {
            return key.cells[end].text == key.cells[first].text;
        };
        while (end < rows && std::ranges::all_of(outer, is_alike)) ++end;
        for (Overview::Column& column : std::span{pivot.columns}.subspan(keys)) {
            const std::span cells = std::span{column.cells}.subspan(first, end - first);
            const auto [worst, best] = std::ranges::minmax(cells, {}, &Overview::Cell::score);
            for (Overview::Cell& cell : cells) {
                if (cell.score == best.score && best.score != worst.score) cell.text.insert(0, "*");
            }
        }
    }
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
        if (share == table.columns.end() || !table.topic.empty()) continue;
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

Overview by_mechanism(const Overview& table) {
    const auto mechanisms =
        std::ranges::find(table.columns, Overview::Rank::essential, &Overview::Column::rank);
    const Overview::Column& topic = mechanisms[1];
    const std::vector<SettingRows> settings = settings_in(table);
    Overview pivot{{}, table.notes};
    for (const Overview::Column& column : std::span{table.columns.begin(), mechanisms}) {
        if (!column.varies()) continue;
        pivot.columns.push_back({column.heading, column.align, {}, column.rank});
        for (const SettingRows& setting : settings)
            pivot.columns.back().cells.push_back(column.cells[setting.first]);
    }
    const std::size_t keys = pivot.columns.size();
    pivot.caption = fmt::format("Each mechanism's {}; * marks its best mean over `{}`",
                                topic.heading, pivot.columns.back().heading);
    for (std::size_t place = 0; place < settings.size(); ++place) {
        for (std::size_t row = settings[place].first; row < settings[place].end; ++row) {
            const std::size_t own = keys + row - settings[place].first;
            if (own == pivot.columns.size())
                pivot.columns.push_back({mechanisms->cells[row].text, Align::right,
                                         std::vector<Overview::Cell>(settings.size(), {"-"})});
            pivot.columns[own].cells[place] = topic.cells[row];
        }
    }
    star_the_best(pivot, keys);
    pivot.notes.push_back(truthful_note(table.columns.back(), table.columns));
    return pivot;
}

} // namespace bidwidth
