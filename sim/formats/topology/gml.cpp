#include "sim/formats/text/scalars.hpp"
#include "sim/formats/text/text_file.hpp"
#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/graph_syntax.hpp"
#include "sim/model/limits.hpp"

#include <set>

namespace bidwidth {
namespace {

struct Token {
    enum class Kind : std::uint8_t { end, word, string, open_string, open, close };
    Kind kind;
    std::string_view text;
    std::size_t line;
    std::size_t column;
};

class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_{text} {}

    Token next() {
        while (!rest_.empty() && std::string_view{" \t\n#"}.find(rest_[0]) != npos) {
            take(rest_[0] == '#' ? rest_.find('\n') : 1);
        }
        const auto token = [&](Token::Kind kind, std::size_t length) -> Token {
            const std::size_t line = line_;
            const std::size_t column = column_;
            return {kind, take(length), line, column};
        };
        if (rest_.empty()) return token(Token::Kind::end, 0);
        if (rest_[0] == '[') return token(Token::Kind::open, 1);
        if (rest_[0] == ']') return token(Token::Kind::close, 1);
        if (rest_[0] != '"') return token(Token::Kind::word, rest_.find_first_of(" \t\n[]\""));
        const std::size_t end = rest_.find('"', 1);
        return end == npos ? token(Token::Kind::open_string, npos)
                           : token(Token::Kind::string, end + 1);
    }

private:
    static constexpr std::size_t npos = std::string_view::npos;

    std::string_view take(std::size_t length) {
        const std::string_view taken = rest_.substr(0, length);
        for (const char letter : taken) {
            line_ += letter == '\n' ? 1 : 0;
            column_ = letter == '\n' ? 1 : column_ + 1;
        }
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view rest_;
    std::size_t line_ = 1;
    std::size_t column_ = 1;
};

/// Reads GML as nested maps. Keys repeat, as `node` and `edge` do, and entities are decoded.
class Parser {
public:
    explicit Parser(const TextFile& file) : start_{file.start}, scanner_{file.text} {}

    /// The pairs up to the closing bracket, or at depth 0 up to the end of the file.
    Value pairs(const Location& opened, std::size_t depth) {
        check_nesting(depth, opened);
        std::vector<Value::Entry> entries;
        while (true) {
            const Token key = scanner_.next();
            if (key.kind == (depth == 0 ? Token::Kind::end : Token::Kind::close)) break;
            if (key.kind == Token::Kind::end) {
                throw InputError{opened, "cut_short",
                                 "this [ is never closed; is the file cut short?"};
            }
            if (key.kind != Token::Kind::word) {
                throw InputError{locate(key), "syntax",
                                 "expected a GML key, not " + in_quotes(key.text)};
            }
            entries.push_back({Value::text(std::string{key.text}, locate(key)), value(key, depth)});
        }
        return Value::map(std::move(entries), opened);
    }

private:
    Location locate(const Token& token) const { return start_.at(token.line, token.column); }

    Value value(const Token& key, std::size_t depth) {
        const Token token = scanner_.next();
        const Location where = locate(token);
        if (++values_ > limits::values / 2) {
            throw InputError{where, "limit", "more than the limit of {} values", limits::values};
        }
        switch (token.kind) {
        case Token::Kind::open: return pairs(where, depth + 1);
        case Token::Kind::word: return Value::text(std::string{token.text}, where);
        case Token::Kind::string:
            return Value::text(decode_entities(token.text.substr(1, token.text.size() - 2)), where);
        case Token::Kind::open_string:
            throw InputError{where, "open_quote",
                             "this string is never closed; add the missing quote"};
        default:
            throw InputError{locate(key), "missing_value",
                             in_quotes(key.text) + " has no value; add one"};
        }
    }

    Location start_;
    Scanner scanner_;
    std::uint64_t values_ = 0;
};

std::string gml_text_under(const Value& owner, std::string_view key) {
    const Value* const value = owner.find(key);
    return value != nullptr ? value->text() : "";
}

} // namespace

bool looks_like_gml(std::string_view text) {
    Scanner scanner{text};
    while (true) {
        const Token key = scanner.next();
        if (key.kind != Token::Kind::word || key.text.find(':') != std::string_view::npos) {
            return false;
        }
        if (scanner.next().kind == Token::Kind::open) return key.text == "graph";
    }
}

TopologyDraft read_gml_topology(const TextFile& file, const FileOptions& options, Notes& notes) {
    check_markup_size(file, "[");
    const Value document = Parser{file}.pairs(file.start, 0);
    const Value* const graph = document.find("graph");
    if (graph == nullptr) document.reject("no_graph", "this file has no `graph`");
    const bool is_from_yed = gml_text_under(document, "Creator").starts_with("yFiles");
    const Value* const declared = graph->find("directed");
    const bool directed = declared != nullptr && read_whole({*declared, "directed"}, 0, 1) == 1;
    AttributedGraph builder{file.start, directed ? Direction::directed : Direction::undirected,
                            options};

    std::set<std::string> linked;
    for (const auto& [key, edge] : graph->entries()) {
        if (key.text() == "edge")
            linked.insert({gml_text_under(edge, "source"), gml_text_under(edge, "target")});
    }
    for (const auto& [key, node] : graph->entries()) {
        const bool is_a_group =
            gml_text_under(node, "isGroup") == "1" && !linked.contains(gml_text_under(node, "id"));
        if (key.text() == "node" && !is_a_group)
            builder.add_node(node, drawn_gml_node(node, is_from_yed));
    }
    for (const auto& [key, edge] : graph->entries()) {
        if (key.text() != "edge") continue;
        const DrawnEdge drawn = drawn_gml_edge(edge, is_from_yed);
        builder.add_edge(with_labels(edge, drawn), directed ? drawn.way : std::nullopt,
                         labels_of(*graph, is_from_yed || !drawn.labels.empty()));
    }
    return builder.finish(notes);
}

} // namespace bidwidth
