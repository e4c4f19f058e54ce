#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

/// The number that opens a cell.
struct Numeral {
    std::string plain;         ///< with a decimal point and no groups
    std::size_t length;        ///< in the cell
    char mark = 0;             ///< the decimal mark that this reading implies
    bool is_ambiguous = false; ///< It has one point or comma, which was taken to group thousands.
};

constexpr std::array<std::string_view, 7> group_marks{".",      ",",      " ",     "'",
                                                      "\u00A0", "\u202F", "\u2019"};

/// None for a word or a date.
std::optional<Numeral> numeral_in(std::string_view cell) {
    const std::size_t start = cell.starts_with('-') || cell.starts_with('+') ? 1 : 0;
    std::size_t end = end_of_digits(cell, start);
    Numeral numeral{std::string{cell.substr(0, end)}, 0};
    std::string_view grouping;
    const bool may_group = end > start && end - start <= 3 && cell[start] != '0' &&
                           (cell.find('e') == std::string_view::npos || !is_digit(cell.back()));
    int groups = 0;
    for (const std::string_view sign : group_marks) {
        if (!may_group || groups > 0) break;
        for (; cell.substr(end).starts_with(sign) &&
               end_of_digits(cell, end + sign.size()) == end + sign.size() + 3;
             ++groups) {
            grouping = sign;
            numeral.plain += cell.substr(end + sign.size(), 3);
            end += sign.size() + 3;
        }
    }
    if (const std::string_view next = cell.substr(end, 1);
        is_among(next, {".", ","}) && next != grouping) {
        const std::size_t stop = end_of_digits(cell, end + 1);
        (numeral.plain += '.') += cell.substr(end + 1, stop - end - 1);
        numeral.mark = next[0];
        end = stop;
    } else if (is_among(grouping, {".", ","})) {
        numeral.mark = grouping == "." ? ',' : '.';
        numeral.is_ambiguous = groups == 1;
    }
    numeral.length = end;
    const bool goes_on = is_among(cell.substr(end, 1), {".", ",", ":", "/", "-"});
    return goes_on || std::ranges::none_of(numeral.plain, is_digit) ? std::nullopt
                                                                    : std::optional{numeral};
}

} // namespace

void DecimalMark::observe(std::string_view cell) {
    const std::optional<Numeral> numeral = numeral_in(cell);
    if (!numeral || numeral->mark == 0) return;
    if (!numeral->is_ambiguous) (numeral->mark == ',' ? commas_ : points_) = true;
    points_ |= numeral->is_ambiguous && numeral->mark == ',' && points_are_decimal_;
}

bool DecimalMark::respell(std::string& cell) const {
    const std::optional<Numeral> numeral = numeral_in(cell);
    if (!numeral) return true;
    const char proven = commas_ ? ',' : '.';
    char mark = commas_ != points_ ? proven : given_;
    if (points_are_decimal_ && numeral->mark == ',') mark = '.';
    if (numeral->is_ambiguous && mark != numeral->mark) {
        if (mark != 0) cell[numeral->length - 4] = '.';
        return mark != 0;
    }
    cell.replace(0, numeral->length, numeral->plain);
    return true;
}

bool is_number_cell(std::string cell) {
    DecimalMark{';', '.'}.respell(cell);
    return parse_number(cell).has_value();
}

} // namespace bidwidth
