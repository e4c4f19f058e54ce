#pragma once

#include <string>
#include <vector>

namespace bidwidth {

// Tables and paragraphs for a terminal. Both escape the control characters in users' text.

inline constexpr std::size_t terminal_width = 100;

enum class Align : bool { left, right };

struct TextColumn {
    Align align;
    std::vector<std::string> cells; ///< the heading first
};

/// All columns have the same number of cells.
using TextTable = std::vector<TextColumn>;
/// A left-aligned last column is wrapped at `terminal_width`.
std::string table_text(const TextTable& columns);
std::size_t table_width(const TextTable& columns);

/// In characters of UTF-8.
std::size_t text_width(std::string_view text);
std::string_view last_characters(std::string_view text, std::size_t count);

/// `lead`, then the text in lines of that width, each further line indented by `indent`.
std::string wrapped(std::string_view lead, std::string_view text, std::size_t indent,
                    std::size_t width = 80);

} // namespace bidwidth
