#pragma once

#include <string>
#include <vector>

namespace bidwidth {

enum class Align : bool { left, right };

struct TextColumn {
    std::string heading;
    Align align = Align::right;
    std::vector<std::string> cells;
};

/// The columns are equally long.
std::string text_table(const std::vector<TextColumn>& columns);

/// `lead`, then the text in lines of a terminal's width, each further line indented by `indent`.
std::string wrapped(std::string_view lead, std::string_view text, std::size_t indent);

} // namespace bidwidth
