#include "sim/results/table.hpp"

#include "sim/formats/text/scalars.hpp"
#include "sim/model/overloaded.hpp"
#include "sim/model/printable.hpp"

#include <cmath>

namespace bidwidth {

std::optional<double> number_in(const Figure& figure) {
    using Number = std::optional<double>;
    return std::visit(Overloaded{[](std::monostate) -> Number { return std::nullopt; },
                                 [](std::string_view digits) -> Number {
                                     return digits == "inf" ? HUGE_VAL : parse_number(digits);
                                 },
                                 [](auto number) -> Number { return static_cast<double>(number); }},
                      figure);
}

std::string text_in(const Figure& figure) {
    return std::visit(
        Overloaded{[](std::monostate) -> std::string { return ""; },
                   [](Count count) -> std::string { return std::to_string(count); },
                   [](double number) -> std::string { return to_decimal(number); },
                   [](std::string_view text) -> std::string { return std::string{text}; }},
        figure);
}

std::size_t Table::column(std::string_view name) const {
    for (std::size_t place = columns.size(); place-- > 0;) {
        if (columns[place].name == name) return place;
    }
    if (columns.empty()) return 0;
    throw InputError{where, "missing_column", "the column {} is missing; was the file edited?",
                     in_quotes(name)};
}

} // namespace bidwidth
