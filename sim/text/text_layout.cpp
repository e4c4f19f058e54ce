#include "sim/text/text_layout.hpp"

#include "sim/text/words.hpp"

#include <algorithm>

namespace bidwidth {

std::string table_text(const TextTable& columns) {
    const auto width_of = [](std::string_view cell) -> std::size_t {
        const auto starts_a_character = [](char byte) -> bool {
            return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
        };
        return static_cast<std::size_t>(std::ranges::count_if(cell, starts_a_character));
    };
    std::vector<std::string> lines(columns.empty() ? 0 : columns.front().cells.size());
    for (const TextColumn& column : columns) {
        const std::size_t width = width_of(std::ranges::max(column.cells, {}, width_of));
        for (std::size_t row = 0; row < lines.size(); ++row) {
            const std::string& cell = column.cells[row];
            const std::string padding(width - width_of(cell), ' ');
            lines[row] += (column.align == Align::left ? cell + padding : padding + cell) + "  ";
        }
    }
    std::string table;
    for (const std::string& line : lines)
        table += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    return table;
}

std::string wrapped(std::string_view lead, std::string_view text, std::size_t indent) {
    constexpr std::size_t width = 80;
    std::string lines;
    std::string line{lead};
    bool has_a_word = false;
    for (const std::string_view word : split(text, ' ')) {
        if (has_a_word && line.size() + 1 + word.size() > width) {
            lines += line + '\n';
            line.assign(indent, ' ');
        } else if (has_a_word) {
            line += ' ';
        }
        line += word;
        has_a_word = true;
    }
    return lines + line + '\n';
}

} // namespace bidwidth
