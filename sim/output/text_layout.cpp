#include "sim/output/text_layout.hpp"

#include "sim/input/words.hpp"

#include <algorithm>

namespace bidwidth {

std::string text_table(const std::vector<TextColumn>& columns) {
    std::vector<std::string> lines(columns.front().cells.size() + 1);
    for (const TextColumn& column : columns) {
        std::size_t width = column.heading.size();
        for (const std::string& cell : column.cells) width = std::max(width, cell.size());
        for (std::size_t row = 0; row < lines.size(); ++row) {
            const std::string& cell = row == 0 ? column.heading : column.cells[row - 1];
            const std::string padding(width - cell.size(), ' ');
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
