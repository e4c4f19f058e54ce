#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/topology/formats.hpp"

#include <map>
#include <set>

namespace bidwidth {
namespace {

bool names_a_capacity(const Value& name) {
    return meaning_of(name.text(), link_columns()).column == link_columns().data();
}

/// Key ids differ from file to file, so data is known by its key's `for` and `attr.name`.
class DataKeys {
public:
    DataKeys(const XmlElement& root, std::string_view owner) {
        for (const XmlElement* const key : root.all({"key"})) {
            const Value& name = key->attributes["attr.name"];
            if (name.is_nothing() || !is_among(key->attributes["for"].text(), {"", "all", owner}))
                continue;
            names_.emplace(key->attribute("id").text(), name);
            constexpr std::size_t most_defaults = 64; // each element gets a copy
            const XmlElement* const fallback = key->child("default");
            // yEd gives every number a default of 0, which does not close a link.
            if (fallback != nullptr && defaults_.size() < most_defaults &&
                !(names_a_capacity(name) && is_zero_rate(fallback->text.text())))
                defaults_.push_back({name, fallback->text});
        }
    }

    /// The element's XML attributes, then its data, then the defaults. Value::find takes the first.
    Value attributes_of(const XmlElement& element) {
        std::vector<Value::Entry> entries{element.attributes.entries().begin(),
                                          element.attributes.entries().end()};
        for (const XmlElement* const data : element.all({"data"})) {
            const Value& key = data->attribute("key");
            const auto name = names_.find(key.text());
            if (name != names_.end()) {
                entries.push_back({name->second, data->text});
            } else if (names_a_capacity(key)) {
                // Files written by hand often omit attr.name, and use the key's id as its name.
                entries.push_back({key, data->text});
            }
        }
        entries.insert(entries.end(), defaults_.begin(), defaults_.end());
        return Value::map(std::move(entries), element.attributes.where());
    }

private:
    std::map<std::string, Value> names_;
    std::vector<Value::Entry> defaults_;
};

/// The nodes and edges of a graph and of those nested in it, which is how editors save groups.
struct FlatGraph {
    std::vector<const XmlElement*> nodes;
    std::vector<const XmlElement*> edges;

    void add(const XmlElement& graph) {
        for (const XmlElement& part : graph.children) {
            if (part.name == "hyperedge")
                part.attributes.reject("hyperedge",
                                       "a hyperedge is not a link; replace it with edges");
            if (part.name == "edge") edges.push_back(&part);
            if (part.name != "node") continue;
            nodes.push_back(&part);
            for (const XmlElement* const inner : part.all({"graph"})) add(*inner);
        }
    }

    /// Removes the group nodes that no edge ends at.
    void remove_groups() {
        std::set<std::string_view> linked;
        for (const XmlElement* const edge : edges)
            linked.insert({edge->attribute("source").text(), edge->attribute("target").text()});
        std::erase_if(nodes, [&](const XmlElement* node) -> bool {
            return node->child("graph") != nullptr &&
                   !linked.contains(node->attribute("id").text());
        });
    }
};

} // namespace

TopologyDraft read_graphml(const XmlElement& root, FileOptions options, Notes& notes) {
    const XmlElement& graph = root.require("graph");
    const Value attributes = DataKeys{root, "graph"}.attributes_of(graph);
    const bool directed = attributes["edgedefault"].text() == "directed";
    if (root.all({"graph"}).size() > 1)
        graph.attributes.reject("several_graphs", "several graphs are not a network; keep one");
    FlatGraph flat;
    flat.add(graph);
    flat.remove_groups();

    if (attributes.find("bidwidth_name") != nullptr) // we write Mb/s
        options.keys =
            Value::map({entry("columns", Value::map({entry("capacity", "capacity (Mb/s)")}))});
    AttributedGraph builder{root.attributes.where().at(0, 0),
                            directed ? Direction::directed : Direction::undirected, options};
    DataKeys node_keys{root, "node"};
    for (const XmlElement* const node : flat.nodes)
        builder.add_node(node_keys.attributes_of(*node), drawn_graphml_node(*node));
    DataKeys edge_keys{root, "edge"};
    for (const XmlElement* const edge : flat.edges) {
        const DrawnEdge drawn = drawn_graphml_edge(*edge);
        std::optional<Way> way = directed ? drawn.way : std::nullopt;
        if (const Value* const own = edge->attributes.find("directed")) way = declared_way(*own);
        builder.add_edge(with_labels(edge_keys.attributes_of(*edge), drawn), way,
                         labels_of(attributes, !drawn.labels.empty()));
    }

    // Our own addition, so that a converted file keeps its matrix: SOURCE TARGET MBPS, and so on.
    if (const Value* const listed = attributes.find("bidwidth_demands")) {
        const Words words = split(listed->text(), ' ');
        const auto word = [&](std::size_t position) -> Value {
            return Value::text(std::string{words[position]}, listed->where());
        };
        if (words.size() % 3 != 0)
            listed->reject("syntax",
                           "bidwidth_demands holds a source, a target and Mb/s for each demand");
        for (std::size_t next = 0; next < words.size(); next += 3)
            builder.draft.add_demand(builder.node_with_id(word(next), "a demand"),
                                     builder.node_with_id(word(next + 1), "a demand"),
                                     word(next + 2));
    }
    builder.draft.name = attributes["bidwidth_name"].text();
    return builder.finish(notes);
}

} // namespace bidwidth
