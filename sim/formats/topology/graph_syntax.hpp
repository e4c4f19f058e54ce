#pragma once

#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/text_file.hpp"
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

/// Whether the text holds GML's `graph [`, after at most a header of `key value` pairs.
bool looks_like_gml(std::string_view text);

// Boost's read_graphviz is not used. In 1.74 it refuses lists of nodes, doubles an edge that
// repeats its key, sorts the nodes by name, keeps no line numbers, and overflows the stack on deep
// nesting.

/// A graph with its subgraphs flattened and its defaults applied, in the order of the file.
struct DotGraph {
    std::string name;
    bool is_directed = false;
    std::vector<Value> nodes; ///< maps of attributes, with `id`
    std::vector<Value> edges; ///< with `source` and `target`
};

/// Whether the text opens as `graph {` or `strict digraph NAME {` does.
bool looks_like_dot(const TextFile& file);

DotGraph parse_dot(const TextFile& file);

} // namespace bidwidth
