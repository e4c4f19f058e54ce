#pragma once

#include "sim/formats/text/line_index.hpp"
#include "sim/formats/text/value.hpp"

namespace bidwidth {

struct DotToken {
    enum class Kind : std::uint8_t { end, word, string, sign };
    Kind kind = Kind::end;
    Value value; ///< a string's text has no quotes, but keeps its other escapes

    bool is_id() const { return kind == Kind::word || kind == Kind::string; }
    /// Whether it is this sign, or this keyword in any case.
    bool is(std::string_view text) const;
};

/// Splits Graphviz's language into tokens. The file must outlive it.
class DotScanner {
public:
    explicit DotScanner(const TextFile& file) : text_{file.text}, lines_{file} {}

    DotToken next();

private:
    std::string_view rest() const { return text_.substr(offset_); }
    void skip_blanks_and_comments();
    std::string quoted_string(const Location& where);
    std::string html_string(const Location& where);

    std::string_view text_;
    std::size_t offset_ = 0;
    LineIndex lines_;
};

} // namespace bidwidth
