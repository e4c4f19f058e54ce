#include "sim/cli/scenario_options.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/text/text_layout.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/printable.hpp"
#include "sim/scenario/mechanism_choices.hpp"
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
    for (const char* const key : {"format", "encoding"}) {
        if (const std::optional<Field> given = options.find(key))
            source = source.with(key, given->value);
    }
    if (const std::optional<Field> given = options.find("ignore"))
        source = source.with("ignore", Value::list(listed_names(given->value)));
    for (const std::string key : {"columns", "skip"}) {
        const std::optional<Field> given = options.find(key);
        if (!given) continue;
        Value map = Value::map({}, given->value.where());
        for (const Value& pair : listed_names(given->value)) {
            const Words parts = split(pair.text(), '=');
            if (parts.size() != 2)
                given->expected(key == "skip" ? "headings and values, such as status=down"
                                              : "names and headings, such as from=A,to=B");
            std::vector<Value> values = map.find(parts[0]) != nullptr
                                            ? one_or_many(*map.find(parts[0]))
                                            : std::vector<Value>{};
            values.push_back(Value::text(std::string{parts[1]}, pair.where()));
            map = map.with(trimmed(parts[0]), key == "skip" ? Value::list(values) : values.back());
        }
        source = source.with(key, map);
    }
    return source;
}

/// What a scenario must say before it can run on the network.
Notes needs_of(const TopologyDraft& draft) {
    Notes needs;
    for (const InputError& need : draft.needs)
        needs.push_back({std::string{need.kind().name}, need.what()});
    if (const std::optional<InputError>& doubt = draft.doubt_on_delays)
        needs.push_back(
            {std::string{doubt->kind().name}, fmt::format("for delay bounds: {}", doubt->what())});
    const std::size_t known = known_capacities(draft).size();
    if (known < draft.links.size())
        add_note(needs, "no_capacity",
                 "{} links have no capacity; a run needs `default_capacity`, as a bandwidth{}",
                 draft.links.size() - known, known > 0 ? " or `median`" : ", or `B`");
    return needs;
}

ExitStatus show_topology(const Options& options, Console& console) {
    const std::optional<Field> format = options.find("to");
    if (format && options.has("json"))
        format->value.reject("option_conflict", "--to converts and --json describes; choose one");
    const std::size_t to =
        format ? read_keyword({format->value, "format"}, {"yaml", "graphml", "dot"}) : 0;
    Reading reading;
    if (const std::optional<Field> mark = options.find("decimal-mark"))
        reading.take_the_dialect(Value::map({entry("decimal_mark", mark->value)}));
    const TopologyDraft draft = read_topology({source_of(options), "FILE"}, 1, reading);
    link_names_of(draft); // refuses repeated ids
    Notes notes = reading.notes;
    std::ranges::move(needs_of(draft), std::back_inserter(notes));
    if (!format) {
        console.print((options.has("json") ? json_of(draft, notes) : description_of(draft, notes)));
        return ExitStatus::done;
    }
    // The converted file would hide these doubts.
    for (const InputError& need : draft.needs) {
        if (is_among(need.kind().name, {"unread_status", "unread_column", "huge_capacity"}))
            refuse_all({need});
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
           "name the columns or attributes, by heading or by number"},
          {"format", one_value, "FORMAT", "read it as an edge-list or a matrix"},
          {"skip", one_value, "status=down", "leave out the rows with such a cell"},
          {"ignore", one_value, "A,B", "columns or attributes that mean nothing here"},
          {"encoding", one_value, "NAME", "the file's, such as windows-1252"},
          {"decimal-mark", one_value, "MARK", "a point or a comma, if the file leaves it open"},
          quiet_option()},
         "  bidwidth topology abilene\n  bidwidth topology nsfnet --to graphml > nsfnet.graphml\n"},
        "describe or convert a network",
        show_topology};
}

} // namespace bidwidth
