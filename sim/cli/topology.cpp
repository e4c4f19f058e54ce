#include "sim/cli/scenario_options.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/text/text_layout.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/printable.hpp"
#include "sim/scenario/network/market_reader.hpp"

#include <boost/pending/disjoint_sets.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace bidwidth {
namespace {

struct Description {
    std::size_t components = 0; ///< connected, ignoring direction
    std::size_t located_nodes = 0;
    std::size_t links_with_delay = 0;
    std::vector<Bandwidth> capacities; ///< the known ones, sorted
    double total_demand = 0;

    explicit Description(const TopologyDraft& draft)
        : components{draft.nodes.size()}, capacities{known_capacities(draft)} {
        boost::disjoint_sets_with_storage<> pieces{draft.nodes.size()};
        for (const DraftLink& link : draft.links) {
            links_with_delay += link.facts.delay || link.facts.length ? 1U : 0U;
            if (link.capacity == Bandwidth{}) continue;
            if (pieces.find_set(index_of(link.from)) != pieces.find_set(index_of(link.to)))
                --components;
            pieces.union_set(index_of(link.from), index_of(link.to));
        }
        for (const Node& node : draft.nodes) located_nodes += node.position ? 1U : 0U;
        for (const Demand& demand : draft.demands) total_demand += demand.volume.mbps();
    }
};

std::string json_of(const TopologyDraft& draft, const Notes& notes) {
    Words texts;
    for (const Note& note : notes) texts.push_back(note.text);
    const Description about{draft};
    const std::vector<Bandwidth>& known = about.capacities;
    nlohmann::ordered_json json{{"name", draft.name},
                                {"nodes", draft.nodes.size()},
                                {"links", draft.links.size()},
                                {"directed", draft.direction == Direction::directed},
                                {"demands", draft.demands.size()},
                                {"total_demand", about.total_demand},
                                {"components", about.components},
                                {"nodes_with_coordinates", about.located_nodes},
                                {"links_with_capacity", known.size()},
                                {"links_with_delay", about.links_with_delay},
                                {"capacity", nullptr},
                                {"notes", texts}};
    if (!known.empty())
        json["capacity"] = {{"min", known.front().mbps()},
                            {"median", median_of(known).mbps()},
                            {"max", known.back().mbps()}};
    return json_text(json, 2) + '\n';
}

std::string description_of(const TopologyDraft& draft, const Notes& notes) {
    const Description about{draft};
    const std::vector<Bandwidth>& known = about.capacities;
    std::string text = fmt::format(
        "{}\n  nodes       {} ({} with coordinates)\n  links       {}, {}\n  components  {}\n  "
        "capacities  {} known",
        printable(draft.name), draft.nodes.size(), about.located_nodes, draft.links.size(),
        draft.direction == Direction::directed ? "directed" : "undirected", about.components,
        known.size());
    if (!known.empty()) {
        text += fmt::format(", from {} to {} Mb/s, median {}", to_decimal(known.front()),
                            to_decimal(known.back()), to_decimal(median_of(known)));
    }
    if (about.links_with_delay > 0)
        text += fmt::format("\n  delays      {} known", about.links_with_delay);
    text += fmt::format("\n  demands     {}, {:.10g} Mb/s in all\n", draft.demands.size(),
                        about.total_demand);
    for (const Note& note : notes) text += wrapped("- ", tag_of(note.kind) + note.text, 2);
    return text;
}

/// The operand and the options, as the value of a scenario's `topology` key.
Value source_of(const Options& options) {
    Value source = Value::map({entry("file", options.operands().front())});
    if (const std::optional<Field> format = options.find("format"))
        source = source.with("format", format->value);
    const std::optional<Field> given = options.find("columns");
    if (!given) return source;
    Value columns = Value::map({}, given->value.where());
    for (const std::string_view pair : split(given->value.text(), ',')) {
        const Words parts = split(pair, '=');
        if (parts.size() != 2) given->expected("names and headings, such as from=A,to=B");
        columns = columns.with(trimmed(parts[0]),
                               Value::text(std::string{parts[1]}, given->value.where()));
    }
    return source.with("columns", columns);
}

ExitStatus show_topology(const Options& options, Console& console) {
    const std::optional<Field> format = options.find("to");
    if (format && options.has("json"))
        format->value.reject("option_conflict", "--to converts and --json describes; choose one");
    const std::size_t to =
        format ? read_keyword({format->value, "format"}, {"yaml", "graphml", "dot"}) : 0;
    Reading reading;
    const TopologyDraft draft = read_topology({source_of(options), "FILE"}, 1, reading);
    link_names_of(draft); // refuses repeated ids
    Notes& notes = reading.notes;
    notes.insert(notes.end(), draft.delay_notes.begin(), draft.delay_notes.end());
    const std::size_t known = known_capacities(draft).size();
    const std::size_t closed = count_closed_links(draft);
    if (known < draft.links.size()) {
        add_note(
            notes, "no_capacity",
            "{} links have no capacity; in a scenario they take default_capacity, or else {}{}",
            draft.links.size() - known, known > closed ? "the median" : "B x max_demand",
            unused_numbers_hint(draft));
    }
    if (closed > 0) {
        add_note(notes, "closed_links", "{} links have a capacity of 0; a scenario leaves them out",
                 closed);
    }
    if (!format) {
        console.print((options.has("json") ? json_of(draft, notes) : description_of(draft, notes)));
        return ExitStatus::done;
    }
    console.note(notes);
    if (to == 0) console.print(yaml_text(to_value(draft)));
    if (to == 1) console.print(graphml_text(draft));
    if (to == 2) console.print(dot_text(draft));
    return ExitStatus::done;
}

} // namespace

Command topology_command() {
    using enum Option::Takes;
    return {
        {"topology",
         "FILE",
         "Describes a network, or converts it to standard output. It reads YAML, GML, GraphML, "
         "DOT, node-link JSON, SNDlib, REPETITA, BRITE, Inet, Net2Plan, Rocketfuel, TNTP, edge "
         "lists and square matrices, and the shipped topologies by name.",
         {{"json", nothing, "", "describe it as JSON"},
          {"to", one_value, "FORMAT", "convert it to yaml, graphml or dot"},
          {"columns", one_value, "from=A,to=B",
           "name the columns of an edge list, by heading or by number"},
          {"format", one_value, "FORMAT", "read it as an edge-list or a matrix"},
          quiet_option()},
         "  bidwidth topology abilene\n  bidwidth topology nsfnet --to graphml > nsfnet.graphml\n"},
        "describe or convert a network",
        show_topology};
}

} // namespace bidwidth
