#include "sim/input/topology/attributed_graph.hpp"
#include "sim/input/topology/formats.hpp"

#include <map>

namespace bidwidth {
namespace {

/// Key ids differ from file to file, so data is known by its key's `for` and `attr.name`.
class DataKeys {
public:
    DataKeys(const XmlElement& root, std::string_view owner) {
        for (const XmlElement* const key : root.all({"key"})) {
            const Value* const domain = key->attributes.find("for");
            const Value* const name = key->attributes.find("attr.name");
            if (name == nullptr ||
                (domain != nullptr && domain->text() != owner && domain->text() != "all"))
                continue;
            names_.emplace(key->attribute("id").text(), *name);
            constexpr std::size_t most_defaults = 64; // each element gets a copy
            const XmlElement* const fallback = key->child("default");
            if (fallback != nullptr && defaults_.size() < most_defaults)
                defaults_.push_back({*name, fallback->text});
        }
    }

    /// The element's own attributes first, since the first of a name is the one that is found.
    Value attributes_of(const XmlElement& element) const {
        std::vector<Value::Entry> entries{element.attributes.entries().begin(),
                                          element.attributes.entries().end()};
        for (const XmlElement* const data : element.all({"data"})) {
            const auto name = names_.find(data->attribute("key").text());
            if (name != names_.end()) entries.push_back({name->second, data->text});
        }
        entries.insert(entries.end(), defaults_.begin(), defaults_.end());
        return Value::map(std::move(entries), element.attributes.where());
    }

private:
    std::map<std::string, Value> names_;
    std::vector<Value::Entry> defaults_;
};

} // namespace

TopologyDraft read_graphml(const XmlElement& root, Notes& notes) {
    const XmlElement& graph = root.require("graph");
    const Value attributes = DataKeys{root, "graph"}.attributes_of(graph);
    const Value* const usual = attributes.find("edgedefault");
    const bool directed = usual != nullptr && usual->text() == "directed";
    if (root.all({"graph"}).size() > 1 || !graph.all({"node", "graph"}).empty() ||
        graph.child("hyperedge") != nullptr) {
        graph.attributes.reject(
            "several graphs, nested graphs and hyperedges are not a network; keep one flat graph");
    }

    AttributedGraph builder{root.attributes.where().at(0, 0)};
    const DataKeys node_keys{root, "node"};
    for (const XmlElement* const node : graph.all({"node"}))
        builder.add_node(node_keys.attributes_of(*node));
    const DataKeys edge_keys{root, "edge"};
    for (const XmlElement* const edge : graph.all({"edge"})) {
        const Value* const own = edge->attributes.find("directed");
        if (own != nullptr && (own->text() == "true") != directed)
            own->reject("a network's links are all directed or all undirected; make them alike");
        builder.add_edge(edge_keys.attributes_of(*edge));
    }

    // Our own addition, so that a converted file keeps its matrix: SOURCE TARGET MBPS, and so on.
    DemandCollector demands;
    if (const Value* const listed = attributes.find("bidwidth_demands")) {
        const Words words = split(listed->text(), ' ');
        const auto word = [&](std::size_t position) -> Value {
            return Value::text(std::string{words[position]}, listed->where());
        };
        if (words.size() % 3 != 0)
            listed->reject("bidwidth_demands holds a source, a target and Mb/s for each demand");
        for (std::size_t next = 0; next < words.size(); next += 3) {
            demands.add(builder.node_with_id(word(next), "a demand"),
                        builder.node_with_id(word(next + 1), "a demand"), word(next + 2), "Mb/s");
        }
    }
    TopologyDraft draft = builder.finish(directed, notes);
    draft.demands = demands.finish(draft.where, notes);
    if (const Value* const name = attributes.find("bidwidth_name")) draft.name = name->text();
    return draft;
}

} // namespace bidwidth
