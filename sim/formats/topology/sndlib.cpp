#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/formats.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// What SNDlib's two syntaxes have in common.
class SndlibNetwork {
public:
    explicit SndlibNetwork(const Location& file) : draft_{file} {}

    void set_unit(const Value& unit) {
        if (!rate_unit(unit.text()))
            Field{unit, "the unit"}.expected("BITPERSEC, KBITPERSEC, MBITPERSEC or GBITPERSEC");
        unit_ = unit.text();
    }
    void take_positions_as_a_drawing() { draft_.is_geographic = false; }
    void add_node(const Value& id, const Value* east, const Value* north) {
        names_.add(read_name({id, "id of a node"}), id.where());
        Node& node = draft_.nodes[draft_.nodes.add({id.text(), {}, {}})];
        if (east != nullptr)
            node.position = {read_number({*east, "a coordinate"}),
                             read_number({*north, "a coordinate"})};
    }
    /// `installed` may be null, and `modules` are the capacities on offer.
    void add_link(const Value& id, const Value& from, const Value& to, const Value* installed,
                  const std::vector<Value>& modules) {
        DraftLink link{node(from, "a link"), node(to, "a link"), {}, id.text(), id.where()};
        if (installed != nullptr)
            link.capacity = read_bandwidth_or_none({*installed, "a capacity"}, unit_);
        if (!link.capacity) {
            for (const Value& module : modules)
                link.capacity = std::max(
                    link.capacity, read_bandwidth_or_none({module, "a module's capacity"}, unit_));
            by_module_ += link.capacity ? 1U : 0U;
        }
        draft_.links.push_back(std::move(link));
    }
    void add_demand(const Value& from, const Value& to, const Value& volume) {
        draft_.add_demand(node(from, "a demand"), node(to, "a demand"), volume, unit_);
    }

    TopologyDraft finish(Notes& notes) {
        if (unit_.empty()) note_the_missing_unit(draft_.where, notes);
        if (by_module_ > 0)
            add_note(notes, draft_.where, "largest_module",
                     "{} links have no installed capacity; each takes its largest module",
                     by_module_);
        return std::move(draft_);
    }

private:
    NodeId node(const Value& name, std::string_view user) const {
        return static_cast<NodeId>(names_.look_up(name, user));
    }
    TopologyDraft draft_;
    Names names_{"node"};
    std::string unit_;
    std::size_t by_module_ = 0;
};

using Line = std::vector<Value>;

/// ID ( FIRST SECOND ) ...
void require_pair(const Line& words, std::size_t least_words, std::string_view form) {
    if (words.size() < least_words || words[1].text() != "(" || words[4].text() != ")")
        words.front().reject("syntax", "expected {}", form);
}

void read_native_link(const Line& words, SndlibNetwork& network) {
    require_pair(words, 5, "a link: ID ( SOURCE TARGET ), and then its capacity");
    const auto list = std::ranges::find(words.begin() + 5, words.end(), "(", text_of);
    std::vector<Value> modules; // each is a capacity and a cost
    for (auto word = list; words.end() - word > 2; word += 2) modules.push_back(*(word + 1));
    network.add_link(words[0], words[2], words[3], list == words.begin() + 5 ? nullptr : &words[5],
                     modules);
}

void read_native_line(std::string_view section, const Line& words, SndlibNetwork& network) {
    if (section == "META" && words.size() == 3 && words[0].text() == "unit")
        network.set_unit(words[2]);
    if (section == "LINKS") read_native_link(words, network);
    if (section == "NODES") {
        const bool has_place = words.size() > 3 && words[1].text() == "(";
        if (has_place) require_pair(words, 5, "a node: ID ( LONGITUDE LATITUDE )");
        network.add_node(words[0], has_place ? &words[2] : nullptr,
                         has_place ? &words[3] : nullptr);
    }
    if (section == "DEMANDS") {
        require_pair(words, 7, "a demand: ID ( SOURCE TARGET ) ROUTING_UNIT VALUE");
        network.add_demand(words[2], words[3], words[6]);
    }
}

} // namespace

TopologyDraft read_sndlib_native(const TextFile& file, Notes& notes) {
    check_markup_size(file, "\n");
    SndlibNetwork network{file.start};
    Value section;
    std::ptrdiff_t depth = 0;
    Line words;
    for (LineScanner lines{file, "#?", "()"}; lines.next(words);) {
        if (depth == 0) {
            if (words.size() < 2 || words[1].text() != "(")
                words[0].reject("syntax", "expected a section, such as NODES (");
            section = words[0];
        } else if (words[0].text() != ")") {
            read_native_line(section.text(), words, network);
        }
        depth += std::ranges::count(words, "(", text_of) - std::ranges::count(words, ")", text_of);
        if (depth < 0) words.back().reject("syntax", "this ) closes nothing");
    }
    if (depth > 0)
        section.reject("cut_short", "this section is never closed; is the file cut short?");
    return network.finish(notes);
}

TopologyDraft read_sndlib_xml(const XmlElement& root, Notes& notes) {
    SndlibNetwork network{root.attributes.where().at(0, 0)};
    for (const XmlElement* const unit : root.all({"meta", "unit"})) network.set_unit(unit->text);
    for (const XmlElement* const nodes : root.all({"networkStructure", "nodes"})) {
        if (nodes->attributes["coordinatesType"].text() == "pixel")
            network.take_positions_as_a_drawing();
    }
    for (const XmlElement* const node : root.all({"networkStructure", "nodes", "node"})) {
        const XmlElement* const place = node->child("coordinates");
        network.add_node(node->attribute("id"),
                         place != nullptr ? &place->require("x").text : nullptr,
                         place != nullptr ? &place->require("y").text : nullptr);
    }
    for (const XmlElement* const link : root.all({"networkStructure", "links", "link"})) {
        std::vector<Value> modules;
        for (const XmlElement* const module :
             link->all({"additionalModules", "addModule", "capacity"}))
            modules.push_back(module->text);
        const XmlElement* const installed = link->child("preInstalledModule");
        network.add_link(
            link->attribute("id"), link->require("source").text, link->require("target").text,
            installed != nullptr ? &installed->require("capacity").text : nullptr, modules);
    }
    for (const XmlElement* const demand : root.all({"demands", "demand"})) {
        network.add_demand(demand->require("source").text, demand->require("target").text,
                           demand->require("demandValue").text);
    }
    return network.finish(notes);
}

} // namespace bidwidth
