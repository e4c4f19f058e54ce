#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/topology/formats.hpp"

#include <set>
#include <utility>

namespace bidwidth {
namespace {

/// Undoes the escapes of a label. \N stands for the node's id.
std::string dot_label_text(std::string_view label, std::string_view id = "") {
    std::string text;
    while (!label.empty()) {
        const bool is_escape = label.size() > 1 && label[0] == '\\';
        const char letter = label[is_escape ? 1 : 0];
        if (is_escape && letter == 'N') {
            text += std::exchange(id, ""); // only once, so that a label cannot grow without bound
        } else {
            text += is_escape && (letter == 'n' || letter == 'l' || letter == 'r') ? '\n' : letter;
        }
        label.remove_prefix(is_escape ? 2 : 1);
    }
    return decode_entities(text);
}

Value with_plain_label(const Value& owner) {
    const Value& label = owner["label"];
    if (label.is_nothing()) return owner;
    return owner.with("label",
                      Value::text(dot_label_text(label.text(), owner["id"].text()), label.where()));
}

/// "X,Y", with a ! if it is fixed.
std::optional<Coordinates> dot_position(const Value& node) {
    const Words parts = split(split(node["pos"].text(), '!').front(), ',');
    const std::optional<double> x = parse_number(parts[0]);
    const std::optional<double> y = parts.size() > 1 ? parse_number(parts[1]) : std::nullopt;
    return x && y ? std::optional{Coordinates{*x, *y}} : std::nullopt;
}

/// Whether its nodes are n0, n1 and so on, with labels, as `--to dot` writes them.
bool is_our_dot(const DotGraph& graph) {
    for (std::size_t position = 0; position < graph.nodes.size(); ++position) {
        const Value& node = graph.nodes[position];
        if (node["id"].text() != fmt::format("n{}", position) || !node["label"].is_text())
            return false;
    }
    return true;
}

/// `--to dot` labels a link `ID: CAPACITY`, or with just one of the two. This splits such labels
/// into attributes. Empty if the labels do not fit that form, and so come from another tool.
std::vector<Value> with_our_labels_split(const std::vector<Value>& edges) {
    std::vector<Value> split_edges;
    std::set<std::string> ids;
    for (Value edge : edges) {
        const Value label = edge["label"];
        if (label.is_nothing()) return {};
        std::string id = label.text();
        const std::size_t colon = id.rfind(": ");
        const std::string last = colon == std::string::npos ? id : id.substr(colon + 2);
        if (last.ends_with(" Mb/s") && parse_number(last.substr(0, last.size() - 5))) {
            edge = edge.with("capacity", Value::text(last, label.where()));
            id.resize(colon == std::string::npos ? 0 : colon);
        } else if (last.ends_with("bps") || last.ends_with("/s")) {
            return {};
        }
        if (!id.empty() && !ids.insert(id).second) return {};
        split_edges.push_back(edge.with("label", {}).with("link_id", Value::text(id)));
    }
    return split_edges;
}

std::optional<Way> dot_way(const Value& edge) {
    const Value* const heads = edge.find("dir");
    if (heads == nullptr) return std::nullopt;
    return way_of_arrows(heads->text() == "back", heads->text() == "forward");
}

} // namespace

TopologyDraft read_dot(const TextFile& file, const FileOptions& options, Notes& notes) {
    DotGraph graph = parse_dot(file);
    for (Value& edge : graph.edges) edge = with_plain_label(edge);
    const std::vector<Value> ours =
        is_our_dot(graph) ? with_our_labels_split(graph.edges) : std::vector<Value>{};
    AttributedGraph builder{
        file.start, graph.is_directed ? Direction::directed : Direction::undirected, options};
    for (const Value& node : graph.nodes)
        builder.add_node(with_plain_label(node), {"", dot_position(node)});
    for (const Value& edge : ours.empty() ? graph.edges : ours)
        builder.add_edge(edge, graph.is_directed ? dot_way(edge) : std::nullopt, Labels::are_drawn);
    TopologyDraft draft = builder.finish(notes);
    if (!ours.empty()) draft.name = dot_label_text(graph.name);
    return draft;
}

} // namespace bidwidth
