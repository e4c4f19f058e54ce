#include "sim/formats/text/lines.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/limits.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <utility>

namespace bidwidth {
namespace {

struct DotToken {
    enum class Kind : std::uint8_t { end, word, string, sign };
    Kind kind = Kind::end;
    Value value; ///< a string's text has no quotes, but keeps its other escapes

    bool is_id() const { return kind == Kind::word || kind == Kind::string; }

    /// Whether it is this sign, or this keyword in any case.
    bool is(std::string_view text) const {
        return kind != Kind::string && value.text().size() == text.size() &&
               lower_case(value.text()) == text;
    }
};

class DotScanner {
public:
    explicit DotScanner(const TextFile& file)
        : size_{file.text.size()}, rest_{file.text}, lines_{file} {}

    DotToken next() {
        using enum DotToken::Kind;
        skip_blanks_and_comments();
        const Location where = lines_.at(size_ - rest_.size());
        if (rest_.starts_with('"') || rest_.starts_with('<'))
            return {string, Value::text(rest_[0] == '"' ? quoted(where) : html(where), where)};
        if (rest_.starts_with("--") || rest_.starts_with("->"))
            return {sign, Value::text(take(2), where)};
        const std::size_t length =
            rest_.find_first_of(" \t\n{}[];,=:+\"<>/#-", rest_.starts_with('-') ? 1 : 0);
        if (length == 0) return {sign, Value::text(take(1), where)};
        return {rest_.empty() ? end : word, Value::text(take(length), where)};
    }

private:
    std::string take(std::size_t length) {
        std::string text{rest_.substr(0, length)};
        rest_.remove_prefix(text.size());
        return text;
    }

    void skip_blanks_and_comments() {
        while (true) {
            take(rest_.find_first_not_of(" \t\n"));
            const bool is_a_block = rest_.starts_with("/*");
            if (!is_a_block && !rest_.starts_with("//") && !rest_.starts_with('#')) return;
            if (is_a_block && rest_.find("*/", 2) == std::string_view::npos)
                lines_.at(size_ - rest_.size())
                    .reject("open_comment", "this comment is never closed; add */");
            take(is_a_block ? rest_.find("*/", 2) + 2 : rest_.find('\n'));
        }
    }

    std::string quoted(const Location& where) {
        std::string text;
        for (take(1); !rest_.empty();) {
            const std::string part = take(rest_.starts_with('\\') ? 2 : 1);
            if (part == "\"") return text;
            if (part != "\\\n") text += part == "\\\"" ? "\"" : part;
        }
        where.reject("open_quote", "this string is never closed; add the missing quote");
    }

    /// The text of an HTML-like label, without its tags.
    std::string html(const Location& where) {
        std::string text;
        for (std::size_t depth = 0; !rest_.empty();) {
            const char letter = take(1)[0];
            if (letter == '<' && ++depth == 2 && !text.ends_with(' ')) text += ' ';
            if (letter == '>' && --depth == 0) return std::string{trimmed(text)};
            if (letter != '<' && letter != '>' && depth == 1) text += letter;
        }
        where.reject("cut_short", "this < is never closed; is the file cut short?");
    }

    std::size_t size_;
    std::string_view rest_;
    LineIndex lines_;
};

// Boost's read_graphviz is not used. In 1.74 it refuses the sample quirks.dot, doubles an edge that
// repeats its key, sorts the nodes by name, keeps no line numbers, and overflows the stack on deep
// nesting.
class DotParser {
public:
    explicit DotParser(const TextFile& file) : scanner_{file}, token_{scanner_.next()} {}

    /// Reads up to the first brace.
    bool read_opening() {
        is_strict_ = accept("strict");
        graph_.is_directed = accept("digraph");
        if (!graph_.is_directed && !accept("graph")) return false;
        if (token_.is_id()) graph_.name = id().text();
        return token_.is("{");
    }

    DotGraph parse() {
        if (!read_opening()) fail("graph { or digraph {");
        block(scopes_.emplace_back(), {}, 1);
        accept(";");
        if (token_.kind != DotToken::Kind::end) fail("the end of the file after one graph");
        for (const auto& [name, attributes] : nodes_)
            graph_.nodes.push_back(with_ids({entry("id", name)}, attributes, name.where()));
        for (const Edge& edge : edges_)
            graph_.edges.push_back(with_ids(
                {entry("source", nodes_[edge.from].first), entry("target", nodes_[edge.to].first)},
                edge.attributes, edge.where));
        return std::move(graph_);
    }

private:
    using Attributes = std::map<std::string, Value>;
    using Members = std::set<std::size_t>; ///< positions in nodes_
    struct Defaults {
        Attributes node;
        Attributes edge;
    };
    /// A graph or a subgraph. A named subgraph may be reopened, and keeps its members and defaults.
    struct Scope {
        Defaults own;
        Members members;
        std::map<std::string, Scope*> subgraphs;
    };
    struct Edge {
        std::size_t from;
        std::size_t to;
        Attributes attributes;
        Location where;
    };

    [[noreturn]] void fail(std::string_view wanted) const {
        if (token_.kind == DotToken::Kind::end)
            token_.value.reject("cut_short", "expected {}; is the file cut short?", wanted);
        token_.value.reject("syntax", "expected {}, not {}", wanted, token_.value.describe());
    }

    bool accept(std::string_view text) {
        if (!token_.is(text)) return false;
        token_ = scanner_.next();
        return true;
    }

    Value id() {
        const Location where = token_.value.where();
        std::string text;
        do {
            if (!token_.is_id()) fail("a name");
            text += token_.value.text();
            token_ = scanner_.next();
        } while (accept("+"));
        return Value::text(std::move(text), where);
    }

    /// Counts a copy against the limits, since defaults and subgraphs can expand a short file
    /// greatly.
    void spend(std::size_t bytes) {
        bytes_ += bytes;
        if (++values_ > limits::values || bytes_ > limits::markup_bytes)
            token_.value.reject("limit", "more than the limit of {} values", limits::values);
    }

    void assign(Attributes& target, const Attributes& source) {
        for (const auto& [key, value] : source) {
            spend(key.size() + value.text().size());
            target[key] = value;
        }
    }

    Attributes attribute_lists() {
        Attributes attributes;
        while (accept("[")) {
            while (!accept("]")) {
                const Value key = id();
                spend(0);
                attributes[key.text()] = accept("=") ? id() : Value::text("true", key.where());
                if (!accept(",")) accept(";");
            }
        }
        return attributes;
    }

    Members block(Scope& scope, const Defaults& outer, std::size_t depth) {
        check_nesting(depth, token_.value.where());
        if (!accept("{")) fail("{");
        Defaults defaults;
        for (const Defaults* const source : {&outer, &std::as_const(scope.own)}) {
            assign(defaults.node, source->node);
            assign(defaults.edge, source->edge);
        }
        while (!accept("}")) {
            if (token_.kind == DotToken::Kind::end) fail("}");
            if (const bool of_nodes = accept("node"); of_nodes || accept("edge")) {
                const Attributes given = attribute_lists();
                for (Defaults* const target : {&defaults, &scope.own})
                    assign(of_nodes ? target->node : target->edge, given);
            } else if (accept("graph")) {
                attribute_lists();
            } else if (!accept(";")) {
                scope.members.merge(statement(scope, defaults, depth));
            }
        }
        return scope.members;
    }

    /// Nodes, or a chain of edges. Returns all the nodes that it names.
    Members statement(Scope& scope, const Defaults& defaults, std::size_t depth) {
        const Location where = token_.value.where();
        std::vector<Members> chain{ends(scope, defaults, depth)};
        while (accept(graph_.is_directed ? "->" : "--"))
            chain.push_back(ends(scope, defaults, depth));
        if (token_.is("->") || token_.is("--"))
            fail(graph_.is_directed ? "-> in a digraph" : "-- in an undirected graph");
        const Attributes own = attribute_lists();
        Members members;
        for (std::size_t step = 0; step < chain.size(); ++step) {
            for (const std::size_t node : chain[step]) {
                spend(0);
                members.insert(node);
                if (chain.size() == 1) assign(nodes_[node].second, own);
                if (step + 1 == chain.size()) continue;
                for (const std::size_t to : chain[step + 1])
                    assign(edge_between({node, to, {}, where}, defaults, own), own);
            }
        }
        return members;
    }

    /// A subgraph or a list of nodes. Empty for KEY = VALUE, which concerns the drawing.
    Members ends(Scope& scope, const Defaults& defaults, std::size_t depth) {
        spend(0);
        Scope* unnamed = nullptr;
        Scope*& inner =
            accept("subgraph") && token_.is_id() ? scope.subgraphs[id().text()] : unnamed;
        if (token_.is("{")) {
            if (inner == nullptr) inner = &scopes_.emplace_back();
            return block(*inner, defaults, depth + 1);
        }
        Members members;
        do {
            const Value name = id();
            if (accept("=")) {
                id();
                break;
            }
            while (accept(":")) id(); // a port
            const auto [known, is_new] = positions_.emplace(name.text(), nodes_.size());
            spend(name.text().size());
            if (is_new) assign(nodes_.emplace_back(name, Attributes{}).second, defaults.node);
            members.insert(known->second);
        } while (accept(","));
        return members;
    }

    /// Finds or adds an edge. A repeated edge is the same one in a strict graph, or if it repeats
    /// its `key`.
    Attributes& edge_between(const Edge& edge, const Defaults& defaults, const Attributes& own) {
        spend(nodes_[edge.from].first.text().size() + nodes_[edge.to].first.text().size());
        if (is_strict_ || own.contains("key")) {
            std::pair pair{edge.from, edge.to};
            if (!graph_.is_directed) pair = std::minmax(edge.from, edge.to);
            const auto [known, is_new] = known_edges_.emplace(
                std::pair{pair, is_strict_ ? "" : own.at("key").text()}, edges_.size());
            if (!is_new) return edges_[known->second].attributes;
        }
        if (edges_.size() == limits::links)
            edge.where.reject("limit", "more than the limit of {} links", limits::links);
        assign(edges_.emplace_back(edge).attributes, defaults.edge);
        return edges_.back().attributes;
    }

    static Value with_ids(std::vector<Value::Entry> entries, const Attributes& attributes,
                          const Location& where) {
        for (const auto& [key, value] : attributes) entries.push_back(entry(key, value));
        return Value::map(std::move(entries), where);
    }

    DotScanner scanner_;
    DotToken token_;
    DotGraph graph_;
    bool is_strict_ = false;
    std::vector<std::pair<Value, Attributes>> nodes_;
    std::map<std::string, std::size_t> positions_;
    std::vector<Edge> edges_;
    std::map<std::pair<std::pair<std::size_t, std::size_t>, std::string>, std::size_t> known_edges_;
    std::deque<Scope> scopes_;
    std::uint64_t values_ = 0;
    std::uint64_t bytes_ = 0;
};

} // namespace

bool looks_like_dot(const TextFile& file) try {
    return DotParser{file}.read_opening();
} catch (const InputError&) {
    return false;
}

DotGraph parse_dot(const TextFile& file) {
    check_markup_size(file, "\n");
    return DotParser{file}.parse();
}

} // namespace bidwidth
