#pragma once

#include <string>
#include <vector>

namespace bidwidth {

enum class Align : bool { left, right };

/// Columns are known by their headings, and ordered as they first appear.
class TextTable {
public:
    void start_row() { ++rows_; }
    void add(const std::string& heading, std::string cell, Align align = Align::right);
    std::string text() const;

private:
    struct TextColumn {
        Align align;
        std::vector<std::string> cells; ///< the heading first
    };

    std::vector<TextColumn> columns_;
    std::size_t rows_ = 0;
};

/// `lead`, then the text in lines of a terminal's width, each further line indented by `indent`.
std::string wrapped(std::string_view lead, std::string_view text, std::size_t indent);

} // namespace bidwidth
