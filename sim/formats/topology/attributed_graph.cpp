#include "sim/formats/topology/attributed_graph.hpp"

#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"

#include <cmath>

namespace bidwidth {
namespace {

const Value& require_attribute(const Value& owner, std::string_view key) {
    if (owner[key].is_nothing())
        owner.reject("missing_key",
                     "`{}` is missing here; a node needs an `id`, and an edge the ids of its "
                     "`source` and `target`",
                     key);
    return owner[key];
}

/// The first of the keys that has text, or nothing.
const Value& first_of(const Value& owner, const Words& keys) {
    for (const std::string_view key : keys) {
        if (!trimmed(owner[key].text()).empty()) return owner[key];
    }
    return owner[keys[0]];
}

std::optional<Coordinates> position_of(const Value& node) {
    std::vector<Value> pair = one_or_many(node["pos"]);
    if (pair.size() < 2)
        pair = {first_of(node, {"Longitude", "longitude", "lon", "x"}),
                first_of(node, {"Latitude", "latitude", "lat", "y"})};
    const std::optional<double> longitude = parse_number(pair[0].text());
    const std::optional<double> latitude = parse_number(pair[1].text());
    return longitude && latitude ? std::optional{Coordinates{*longitude, *latitude}} : std::nullopt;
}

/// The unit in an attribute of its own, such as the Topology Zoo's LinkSpeedUnits for LinkSpeed.
std::string unit_attribute(const Value& attributes, const Value& key, CellKind kind) {
    const std::string name = letters_of(key.text());
    for (const auto& [other, value] : attributes.entries()) {
        const std::string letters = letters_of(other.text());
        if (is_among(letters, {name + "unit", name + "units"}) ||
            (is_among(letters, {"unit", "units"}) && kind == CellKind::rate &&
             rate_unit(value.text())))
            return value.text();
    }
    return "";
}

/// Whether the attribute of a link says nothing, or is likely about something else.
bool is_beside_the_point(const Value::Entry& attribute, const InputColumn& column) {
    const std::string& text = attribute.value.text();
    if (!attribute.value.is_text())
        return !attribute.value.is_list() || column.key != "risk_groups";
    if (column.key == "background") return !is_digit(text[0]); // a colour
    // The Zoo's speeds are worked out from the label, and are 0 or no number where that failed.
    const std::string name = letters_of(attribute.key.text());
    if (name == "linkspeedraw") return is_blank_cell(text) || is_zero_rate(text);
    if (!name.ends_with("speed") || parse_number(text)) return is_blank_cell(text);
    const std::optional<LabelSpeed> speed = speed_in_label(text);
    return !speed || speed->is_range;
}

} // namespace

Way declared_way(const Value& directed) {
    const std::string& text = directed.text();
    return text == "1" || (text != "0" && read_flag({directed, "directed"})) ? Way::forward
                                                                             : Way::both;
}

Labels labels_of(const Value& graph, bool is_drawn) {
    if (graph["Creator"].text().starts_with("Topology Zoo")) return Labels::are_the_zoos;
    return is_drawn ? Labels::are_drawn : Labels::are_names;
}

void AttributedGraph::add_node(const Value& attributes, const DrawnNode& drawn) {
    const Value& id = require_attribute(attributes, "id");
    known_.add(read_name({id, "id of a node"}), id.where());
    ids_.add(id.text());
    Node node{std::string{trimmed(first_of(attributes, {"label", "name"}).text())},
              position_of(attributes),
              {}};
    if (node.position && first_of(attributes, {"Longitude", "longitude", "lon"}).text().empty()) {
        has_x_and_y_ |= attributes.find("pos") == nullptr;
        has_unnamed_axes_ = true;
    }
    if (node.name.empty()) node.name = drawn.label;
    if (!trimmed(attributes["weight"].text()).empty())
        node.weight = read_money({attributes["weight"], "weight of a node"});
    draft.nodes.add(std::move(node));
    drawn_at_.add(drawn.position);
}

const Meaning& AttributedGraph::meaning_of_key(const Value& key) {
    const auto [known, is_new] = meanings_.try_emplace(key.text());
    Meaning& meaning = known->second;
    if (is_new) meaning = meaning_of(key.text(), link_columns(), options_);
    if (!is_new || meaning.is_ignored) return meaning;
    if (letters_of(key.text()) == "linkspeedraw") meaning = {link_columns().data(), "b/s", -1};
    const InputColumn* const meant = misspelt_by(key.text(), link_columns());
    if (meant != nullptr && meaning.column == nullptr)
        draft.needs.push_back(unread(key, meant->key));
    return meaning;
}

Record AttributedGraph::record_of(const Value& attributes) {
    constexpr std::size_t most_slots = 100; // GML allows any number of repeats of a key
    std::multimap<int, Record::Slot> by_rank;
    for (const auto& [key, value] : attributes.entries()) {
        const auto& [column, unit, rank, is_ignored] = meaning_of_key(key);
        if (is_a_bad_status(value.text()) && !is_ignored && is_a_status(key.text()))
            draft.add_need(
                value.where(), "unread_status",
                "this link is {}; remove it, or add `ignore: [{}]` beside `file` to sell it",
                value.describe(), printable(key.text()));
        if (column == nullptr || by_rank.size() > most_slots ||
            is_beside_the_point({key, value}, *column))
            continue;
        Field field{value, printable(key.text())};
        if (std::string text{trimmed(value.text())}; column->kind != CellKind::text) {
            DecimalMark{',', 0}.respell(text);
            if (parse_number(text))
                text += ' ' + (unit.empty() ? unit_attribute(attributes, key, column->kind) : unit);
            field.value = Value::text(std::string{trimmed(text)}, value.where());
        }
        by_rank.emplace(rank, Record::Slot{column->key, field});
    }
    Record record;
    record.where = attributes.where();
    for (auto& [rank, slot] : by_rank) record.slots.push_back(std::move(slot));
    return record;
}

void AttributedGraph::read_labels(const Value& attributes, Labels labels) {
    for (const std::string_view wanted : {"linklabel", "label", "edgelabel", "linktype"}) {
        for (const auto& [key, label] : attributes.entries()) {
            if (letters_of(key.text()) != wanted || meaning_of_key(key).is_ignored) continue;
            const bool is_the_zoos = labels == Labels::are_the_zoos || wanted.starts_with("link");
            const std::optional<LabelSpeed> speed = speed_in_label(label.text());
            // E1 and E3 may name links, and a capital B may mean bytes.
            const bool is_clear = speed && labels == Labels::are_drawn && !speed->has_capital_b &&
                                  !is_among(label.text(), {"E1", "E3"});
            if (speed && (is_the_zoos || is_clear)) {
                draft.links.back().capacity = labels_.emplace_back(label, speed->speed).second;
                return;
            }
            if (speed && draft.needs.empty()) draft.needs.push_back(unread(key, "capacity"));
        }
    }
}

void AttributedGraph::add_edge(const Value& attributes, std::optional<Way> way, Labels labels) {
    const NodeId from = node_with_id(require_attribute(attributes, "source"), "an edge");
    const NodeId to = node_with_id(require_attribute(attributes, "target"), "an edge");
    add_link({from, to}, record_of(attributes), way);
    DraftLink& link = draft.links.back();
    link.name = attributes["link_id"].text();
    if (!link.capacity && link.from != link.to) read_labels(attributes, labels);
}

void AttributedGraph::add_link(std::array<NodeId, 2> ends, const Record& record,
                               std::optional<Way> way) {
    ways_.push_back(
        way.value_or(draft.direction == Direction::directed ? Way::forward : Way::both));
    if (way == Way::backward) std::swap(ends[0], ends[1]);
    draft.links.push_back({ends[0], ends[1], {}, {}, record.where});
    check_size(draft);
    read_link(record, draft);
}

void AttributedGraph::settle_the_positions() {
    // Drawn positions are used only if no node has coordinates, so that pixels never mix with
    // degrees.
    const auto is_placed = [](const Node& node) -> bool { return node.position.has_value(); };
    if (std::ranges::none_of(draft.nodes, is_placed)) {
        for (const NodeId node : drawn_at_.ids()) draft.nodes[node].position = drawn_at_[node];
        forget_positions_at_origin(draft.nodes);
        draft.is_geographic = false;
    }
    // TopoHub's `pos` is in degrees, whereas NetworkX's layouts lie between -1 and 1.
    const auto is_near_the_origin = [](const Node& node) -> bool {
        return !node.position ||
               std::max(std::abs(node.position->longitude), std::abs(node.position->latitude)) <= 1;
    };
    if (has_x_and_y_ || (has_unnamed_axes_ && std::ranges::all_of(draft.nodes, is_near_the_origin)))
        draft.is_geographic = false;
}

TopologyDraft AttributedGraph::finish(Notes& notes) {
    settle_the_positions();
    if (!labels_.empty())
        add_note(notes, draft.where, "label_speed",
                 "{} links take their capacity from their label, as in {} for {} Mb/s",
                 labels_.size(), labels_[0].first.describe(), to_decimal(labels_[0].second));
    std::vector<DraftLink> returns;
    bool has_one_way = false;
    for (std::size_t position = 0; position < ways_.size(); ++position) {
        const DraftLink& link = draft.links[position];
        if (link.from == link.to) continue;
        const std::string back = link.name.empty() ? "" : link.name + "-back";
        has_one_way |= ways_[position] != Way::both;
        if (ways_[position] == Way::both)
            returns.push_back(
                {link.to, link.from, link.capacity, back, link.where, link.facts, true});
    }
    if (has_one_way || !returns.empty())
        draft.direction = has_one_way ? Direction::directed : Direction::undirected;
    if (has_one_way) draft.links.insert(draft.links.end(), returns.begin(), returns.end());
    if (!ids_.empty()) name_nodes_apart(draft, ids_, notes);
    return std::move(draft);
}

} // namespace bidwidth
