#include "sim/formats/tables/csv_table.hpp"
#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

/// Whether the mark could group thousands, as in 1,000 but not in 0,125 or 12,5.
bool may_group_thousands(std::string_view number, std::size_t mark) {
    const std::size_t end = end_of_digits(number, mark + 1);
    return mark >= 1 && mark <= 3 && number[0] != '0' && end - mark == 4;
}

/// For a number with several marks, such as 1,000,000 or 1.234,5, whose first must group thousands.
std::string without_grouping(std::string number) {
    std::size_t mark = number.find_first_of(".,");
    if (!may_group_thousands(number, mark)) return number;
    std::string given = number;
    const char grouping = number[mark];
    for (; mark != std::string::npos && number[mark] == grouping;
         mark = number.find_first_of(".,")) {
        if (end_of_digits(number, mark + 1) != mark + 4) return given;
        number.erase(mark, 1);
    }
    if (mark != number.find_last_of(".,")) return given;
    if (mark != std::string::npos) number[mark] = '.';
    return number;
}

} // namespace

bool DecimalMark::leaves_alone(std::string_view number) const {
    return points_ && !commas_ && is_plain_decimal(number);
}

void DecimalMark::observe(std::string_view number) {
    if (leaves_alone(number)) return;
    const std::size_t mark = number.find_first_of(".,");
    if (mark == std::string_view::npos || mark != number.find_last_of(".,")) return;
    if (!may_group_thousands(number, mark)) (number[mark] == ',' ? commas_ : points_) = true;
}

std::string DecimalMark::normalize(std::string number, const Location& where) const {
    const std::size_t mark = number.find_first_of(".,");
    if (mark == std::string::npos) return number;
    if (mark != number.find_last_of(".,")) return without_grouping(std::move(number));
    const bool points_are_usual = points_ || separator_ != ';';
    const bool is_decimal =
        number[mark] == ',' ? commas_ && !points_ : !commas_ && points_are_usual;
    if (!is_decimal && may_group_thousands(number, mark)) {
        if (is_known()) return number.erase(mark, 1); // this mark groups thousands
        const std::string before = number.substr(0, mark);
        const std::string after = number.substr(mark + 1);
        throw InputError{
            where,
            "ambiguous_number",
            "{} is ambiguous in this file; write {}{} for thousands, or add a fourth decimal",
            in_quotes(number),
            before,
            after};
    }
    number[mark] = '.';
    return number;
}

bool is_number_cell(std::string text) {
    std::erase(text, ',');
    return parse_number(text).has_value();
}

} // namespace bidwidth
