#include "sim/formats/text/words.hpp"
#include "sim/formats/topology/graph_syntax.hpp"

namespace bidwidth {

bool DotToken::is(std::string_view text) const {
    return kind != Kind::string && value.text().size() == text.size() &&
           lower_case(value.text()) == text;
}

DotToken DotScanner::next() {
    skip_blanks_and_comments();
    const Location where = lines_.at(offset_);
    const auto take = [&](DotToken::Kind kind, std::size_t length) -> DotToken {
        const std::string text{rest().substr(0, length)};
        offset_ += text.size();
        return {kind, Value::text(text, where)};
    };
    if (rest().empty()) return take(DotToken::Kind::end, 0);
    if (rest().starts_with('"'))
        return {DotToken::Kind::string, Value::text(quoted_string(where), where)};
    if (rest().starts_with('<'))
        return {DotToken::Kind::string, Value::text(html_string(where), where)};
    if (rest().starts_with("--") || rest().starts_with("->")) return take(DotToken::Kind::sign, 2);
    constexpr std::string_view word_ends = " \t\n{}[];,=:+\"<>/#-";
    const std::size_t length = rest().find_first_of(word_ends, rest().starts_with('-') ? 1 : 0);
    return length == 0 ? take(DotToken::Kind::sign, 1) : take(DotToken::Kind::word, length);
}

void DotScanner::skip_blanks_and_comments() {
    while (true) {
        offset_ = std::min(text_.find_first_not_of(" \t\n", offset_), text_.size());
        if (rest().starts_with("//") || rest().starts_with('#')) {
            offset_ = std::min(text_.find('\n', offset_), text_.size());
        } else if (rest().starts_with("/*")) {
            const std::size_t end = text_.find("*/", offset_ + 2);
            if (end == std::string_view::npos)
                throw InputError{lines_.at(offset_), "open_comment",
                                 "this comment is never closed; add */"};
            offset_ = end + 2;
        } else {
            return;
        }
    }
}

std::string DotScanner::quoted_string(const Location& where) {
    std::string text;
    for (++offset_; !rest().empty(); ++offset_) {
        if (rest().starts_with('"')) {
            ++offset_;
            return text;
        }
        if (rest().starts_with('\\') && rest().size() > 1) {
            const char escaped = text_[++offset_];
            if (escaped == '\n') continue;
            if (escaped != '"') text += '\\';
        }
        text += text_[offset_];
    }
    throw InputError{where, "open_quote", "this string is never closed; add the missing quote"};
}

/// The text of an HTML-like label, without its tags.
std::string DotScanner::html_string(const Location& where) {
    std::string text;
    for (std::size_t depth = 0; !rest().empty();) {
        const char letter = text_[offset_++];
        if (letter == '<') {
            if (++depth == 2 && !text.ends_with(' ')) text += ' ';
        } else if (letter == '>') {
            if (--depth == 0) return std::string{trimmed(text)};
        } else if (depth == 1) {
            text += letter;
        }
    }
    throw InputError{where, "cut_short", "this < is never closed; is the file cut short?"};
}

} // namespace bidwidth
