#include "sim/output/csv_row.hpp"

#include "sim/output/csv.hpp"

namespace bidwidth {

void CsvRow::add_text(std::string_view name, std::string_view text) {
    const auto write = [&](std::string_view cell) -> void {
        end_cell(name, std::ranges::copy(cell, room_for(cell.size())).out);
    };
    // Letters and digits need neither quotes nor a guard against spreadsheets.
    const auto is_harmless = [](char letter) -> bool {
        return letter >= 'A' || (letter >= '.' && letter <= ':');
    };
    const bool is_plain =
        text.empty() ||
        (is_harmless(text.front()) && std::ranges::all_of(text, [&](char letter) -> bool {
             return is_harmless(letter) || letter == ' ' || letter == '-';
         }));
    is_plain ? write(text) : write(csv_text(text));
}

void CsvRow::note_the_name(std::string_view name) {
    names_->push_back({name, {}});
}

} // namespace bidwidth
