#pragma once

#include <string>
#include <vector>

namespace bidwidth {

// Tables and paragraphs for a terminal. Both spell out the control characters in users' text.

enum class Align : bool { left, right };

struct TextColumn {
    Align align;
    std::vector<std::string> cells; ///< the heading first
};

/// All columns are equally long.
using TextTable = std::vector<TextColumn>;
std::string table_text(const TextTable& columns);
std::size_t table_width(const TextTable& columns);

/// In characters of UTF-8.
std::size_t text_width(std::string_view text);
std::string_view last_characters(std::string_view text, std::size_t count);

/// `lead`, then the text in lines of a terminal's width, each further line indented by `indent`.
std::string wrapped(std::string_view lead, std::string_view text, std::size_t indent);

} // namespace bidwidth
