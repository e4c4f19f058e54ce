#include "sim/results/csv_line.hpp"

#include "sim/results/csv.hpp"

namespace bidwidth {

void CsvLine::add_text(std::string_view name, std::string_view text) {
    // Letters and digits need neither quotes nor a guard against spreadsheets.
    const auto is_harmless = [](char letter) -> bool {
        return letter >= 'A' || (letter >= '.' && letter <= ':');
    };
    bool is_plain = text.empty() || is_harmless(text.front());
    char* end = room_for(text.size());
    for (const char letter : text) {
        is_plain = is_plain && (is_harmless(letter) || letter == ' ' || letter == '-');
        *end++ = letter;
    }
    if (!is_plain) {
        const std::string cell = csv_text(text);
        end = std::ranges::copy(cell, room_for(cell.size())).out;
    }
    end_cell(name, end);
}

void CsvLine::note_the_name(std::string_view name) {
    names_->push_back({name, {}});
}

} // namespace bidwidth
