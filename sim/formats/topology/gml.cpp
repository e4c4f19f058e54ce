#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/limits.hpp"

#include <set>

namespace bidwidth {
namespace {

/// A word, a bracket, or a string with its quotes. Empty at the end of the text.
std::string_view take_gml_token(std::string_view& rest) {
    while (rest.find_first_of(" \t\n#") == 0)
        rest.remove_prefix(rest[0] == '#' ? std::min(rest.find('\n'), rest.size()) : 1);
    std::size_t length = std::max<std::size_t>(rest.find_first_of(" \t\n[]\""), 1);
    if (rest.starts_with('"')) length = std::min(rest.find('"', 1), rest.size()) + 1;
    const std::string_view token = rest.substr(0, length);
    rest.remove_prefix(token.size());
    return token;
}

/// Reads GML as nested maps. Keys repeat, as `node` and `edge` do, and entities are decoded.
class GmlParser {
public:
    explicit GmlParser(const TextFile& file)
        : size_{file.text.size()}, rest_{file.text}, lines_{file} {}

    /// The pairs up to the closing bracket, or at depth 0 up to the end of the file.
    Value pairs(const Location& opened, std::size_t depth) {
        check_nesting(depth, opened);
        std::vector<Value::Entry> entries;
        for (Value key = next(); key.text() != (depth == 0 ? "" : "]"); key = next()) {
            if (key.text().empty())
                opened.reject("cut_short", "this [ is never closed; is the file cut short?");
            if (key.text().find_first_of("[]\"") == 0)
                key.reject("syntax", "expected a GML key, not {}", key.describe());
            entries.push_back({key, value_of(key, depth)});
        }
        return Value::map(std::move(entries), opened);
    }

private:
    Value next() {
        const std::string_view token = take_gml_token(rest_);
        return Value::text(std::string{token}, lines_.at(size_ - rest_.size() - token.size()));
    }

    Value value_of(const Value& key, std::size_t depth) {
        Value token = next();
        const std::string_view text = token.text();
        if (++values_ > limits::values / 2)
            token.reject("limit", "more than the limit of {} values", limits::values);
        if (text.empty() || text == "]")
            key.reject("missing_value", "{} has no value; add one", key.describe());
        if (text == "[") return pairs(token.where(), depth + 1);
        if (text[0] != '"') return token;
        if (text.size() < 2 || text.back() != '"')
            token.reject("open_quote", "this string is never closed; add the missing quote");
        return Value::text(decode_entities(text.substr(1, text.size() - 2)), token.where());
    }

    std::size_t size_;
    std::string_view rest_;
    LineIndex lines_;
    std::uint64_t values_ = 0;
};

} // namespace

bool looks_like_gml(std::string_view text) {
    while (true) {
        const std::string_view key = take_gml_token(text);
        if (key.empty() || key.find_first_of(":[]\"") != std::string_view::npos) return false;
        if (take_gml_token(text) == "[") return key == "graph";
    }
}

TopologyDraft read_gml_topology(const TextFile& file, const FileOptions& options, Notes& notes) {
    check_markup_size(file, "[");
    const Value document = GmlParser{file}.pairs(file.start, 0);
    const Value* const graph = document.find("graph");
    if (graph == nullptr) document.reject("no_graph", "this file has no `graph`");
    const bool is_from_yed = document["Creator"].text().starts_with("yFiles");
    const Value* const declared = graph->find("directed");
    const bool directed = declared != nullptr && read_whole({*declared, "directed"}, 0, 1) == 1;
    AttributedGraph builder{file.start, directed ? Direction::directed : Direction::undirected,
                            options};

    std::set<std::string> linked;
    for (const auto& [key, edge] : graph->entries()) {
        if (key.text() == "edge") linked.insert({edge["source"].text(), edge["target"].text()});
    }
    for (const auto& [key, node] : graph->entries()) {
        const bool is_a_group =
            node["isGroup"].text() == "1" && !linked.contains(node["id"].text());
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
