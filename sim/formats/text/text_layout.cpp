#include "sim/formats/text/text_layout.hpp"

#include "sim/formats/text/words.hpp"
#include "sim/model/printable.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

bool starts_a_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

std::size_t width_of(const TextColumn& column) {
    std::size_t width = 0;
    for (const std::string& cell : column.cells)
        width = std::max(width, text_width(printable(cell)));
    return width;
}

} // namespace

std::size_t text_width(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count_if(text, starts_a_character));
}

std::string_view last_characters(std::string_view text, std::size_t count) {
    std::size_t start = text.size();
    while (start > 0 && count > 0) count -= starts_a_character(text[--start]) ? 1U : 0U;
    return text.substr(start);
}

std::size_t table_width(const TextTable& columns) {
    std::size_t width = 0;
    for (const TextColumn& column : columns) width += width_of(column) + (width > 0 ? 2 : 0);
    return width;
}

std::string table_text(const TextTable& columns) {
    constexpr std::size_t narrowest_prose = 20;
    std::vector<std::string> lines(columns.empty() ? 0 : columns.front().cells.size());
    for (const TextColumn& column : columns) {
        const std::size_t width = width_of(column);
        for (std::size_t row = 0; row < lines.size(); ++row) {
            const std::string cell = printable(column.cells[row]);
            const std::size_t indent = text_width(lines[row]);
            if (&column == &columns.back() && column.align == Align::left &&
                indent + text_width(cell) > terminal_width &&
                indent + narrowest_prose < terminal_width) {
                lines[row] = wrapped(lines[row], column.cells[row], indent + 2, terminal_width);
                lines[row].pop_back();
                continue;
            }
            const std::string padding(width - text_width(cell), ' ');
            lines[row] += (column.align == Align::left ? cell + padding : padding + cell) + "  ";
        }
    }
    std::string table;
    for (const std::string& line : lines)
        table += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    return table;
}

std::string wrapped(std::string_view lead, std::string_view text, std::size_t indent,
                    std::size_t width) {
    std::string lines;
    std::string line{lead};
    bool has_a_word = false;
    const std::string shown = printable(text);
    for (const std::string_view word : split(shown, ' ')) {
        if (has_a_word && text_width(line) + 1 + text_width(word) > width) {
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
