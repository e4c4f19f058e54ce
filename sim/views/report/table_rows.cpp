#include "sim/views/report/table_rows.hpp"

#include "sim/formats/text/scalars.hpp"

#include <charconv>

namespace bidwidth {

TableRows::TableRows(Table table, const Outline& outline)
    : table_{std::move(table)}, blank_{outline.blank_label()}, mechanism_{column("mechanism")},
      round_{std::ranges::count(table_.columns, "round", &Column::name) > 0 ? column("round") : 0},
      draw_{column("seed"), column("topology")} {
    // The first of its name, since a varied key may share it with a later column.
    for (const auto& [key, value] : blank_.varied)
        draw_.push_back(std::min(
            column(key),
            static_cast<std::size_t>(std::ranges::find(table_.columns, key, &Column::name) -
                                     table_.columns.begin())));
}

void TableRows::while_true(const std::function<bool()>& use) {
    table_.for_each([&](ResultRow row) -> bool {
        row_ = row;
        return use();
    });
}

bool TableRows::is(std::size_t column, std::string_view expected) const {
    const auto* const own = std::get_if<std::string_view>(&row_[column]);
    return own != nullptr ? *own == expected : text(column) == expected;
}

bool TableRows::resembles(std::size_t column, std::string_view expected) const {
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
    return static_cast<RoundNumber>(std::clamp(number(round_).value_or(1), 1.0, 1e15));
}

RunLabel TableRows::label() const {
    RunLabel label{mechanism(), text(draw_[1]), 0, blank_.varied};
    const std::string seed = text(draw_[0]);
    std::from_chars(std::to_address(seed.begin()), std::to_address(seed.end()), label.seed);
    for (std::size_t key = 0; key < label.varied.size(); ++key)
        label.varied[key].second = text(draw_[key + 2]);
    return label;
}

std::string TableRows::setting_key() const {
    std::string key;
    for (const std::size_t column : std::span{draw_}.subspan(1)) key += text(column) + '\n';
    return key;
}

bool TableRows::is_of_the_first_seed() {
    while (first_draw_.size() < draw_.size())
        first_draw_.push_back(text(draw_[first_draw_.size()]));
    return std::ranges::equal(draw_, first_draw_, std::bind_front(&TableRows::is, this));
}

} // namespace bidwidth
