#include "sim/views/report/table_rows.hpp"

#include "sim/formats/text/scalars.hpp"

#include <charconv>

namespace bidwidth {
namespace {

bool has_text(const Figure& cell, std::string_view expected) {
    const auto* const own = std::get_if<std::string_view>(&cell);
    return own != nullptr ? *own == expected : text_in(cell) == expected;
}

} // namespace

TableRows::TableRows(Table table, const Outline& outline)
    : table_{std::move(table)}, blank_{outline.blank_label()},
      draw_{table_.column("seed"), table_.column("topology")} {
    // The first of its name, since a varied key may share it with a later column.
    for (const auto& [key, value] : blank_.varied)
        draw_.push_back(std::min(
            table_.column(key),
            static_cast<std::size_t>(std::ranges::find(table_.columns, key, &Column::name) -
                                     table_.columns.begin())));
}

void TableRows::while_true(const std::function<bool()>& use) {
    table_.for_each([&](ResultRow row) -> bool {
        row_ = row;
        return use();
    });
}

const Figure& TableRows::cell(std::string_view column) const {
    // By the name's address, since this is done for every cell.
    for (const auto& [name, place] : known_columns_) {
        if (name == column.data()) return row_[place];
    }
    return row_[known_columns_.emplace_back(column.data(), table_.column(column)).second];
}

bool TableRows::is(std::string_view column, std::string_view expected) const {
    return has_text(cell(column), expected);
}

bool TableRows::resembles(std::string_view column, std::string_view expected) const {
    const auto core_of = [](std::string core) -> std::string {
        std::erase_if(core, [](unsigned char letter) -> bool {
            return letter <= ' ' || letter > '~' || letter == '\'';
        });
        return core;
    };
    return is(column, expected) || core_of(text(column)) == core_of(std::string{expected}) ||
           (number(column) && number(column) == parse_number(expected));
}

RoundNumber TableRows::round() const {
    return static_cast<RoundNumber>(std::clamp(number("round").value_or(1), 1.0, 1e15));
}

RunLabel TableRows::label() const {
    RunLabel label{mechanism(), text("topology"), 0, blank_.varied};
    const std::string seed = text("seed");
    std::from_chars(std::to_address(seed.begin()), std::to_address(seed.end()), label.seed);
    for (std::size_t key = 0; key < label.varied.size(); ++key)
        label.varied[key].second = text_in(row_[draw_[key + 2]]);
    return label;
}

std::string TableRows::setting_key() const {
    std::string key;
    for (const std::size_t column : std::span{draw_}.subspan(1))
        key += text_in(row_[column]) + '\n';
    return key;
}

bool TableRows::is_of_the_first_seed() {
    while (first_draw_.size() < draw_.size())
        first_draw_.push_back(text_in(row_[draw_[first_draw_.size()]]));
    return std::ranges::equal(draw_, first_draw_, has_text,
                              [&](std::size_t column) -> const Figure& { return row_[column]; });
}

} // namespace bidwidth
