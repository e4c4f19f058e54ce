#include "sim/formats/topology/draft.hpp"

#include "sim/formats/names.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// The capacity for links that have none.
Bandwidth assumed_capacity(const TopologyDraft& draft, const CapacityRules& rules, Notes& notes) {
    std::vector<Bandwidth> known = known_capacities(draft);
    const std::size_t missing = draft.links.size() - known.size();
    if (missing == 0) return {};
    std::erase(known, Bandwidth{});
    const auto note = [&](const std::string& assumption) -> void {
        add_note(notes, draft.where, "assumed_capacity", "{} of {} links have no capacity; {}{}",
                 missing, draft.links.size(), assumption, unused_numbers_hint(draft));
    };
    if (rules.default_capacity) {
        note(fmt::format("they take default_capacity, {} Mb/s",
                         to_decimal(*rules.default_capacity)));
        return *rules.default_capacity;
    }
    if (!known.empty()) {
        const Bandwidth median = median_of(known);
        note(fmt::format(
            "they take the median of the others, {} Mb/s, unless you set default_capacity",
            to_decimal(median)));
        return median;
    }
    if (!rules.scaled_to_b) {
        throw InputError{draft.links.front().where, "no_capacity",
                         "no link has a capacity; give each one, or set "
                         "`default_capacity` or `B` in the scenario" +
                             unused_numbers_hint(draft)};
    }
    note("all get B x max_demand");
    return Bandwidth::from_mbps(1000); // any will do, since B rescales it
}

} // namespace

bool is_blank_cell(std::string_view text) {
    text = trimmed(text);
    return text.size() <= 4 &&
           is_among(lower_case(text), {"", "-", "na", "n/a", "#n/a", "nan", "none", "null"});
}

void name_nodes_apart(Nodes& nodes, const IdVector<NodeId, std::string>& ids, const Location& where,
                      Notes& notes) {
    std::unordered_map<std::string, std::size_t> uses;
    for (const NodeId node : nodes.ids()) {
        if (nodes[node].name.empty()) nodes[node].name = ids[node];
        ++uses[nodes[node].name];
    }
    std::vector<NodeId> renamed;
    for (const NodeId node : nodes.ids()) {
        std::string& name = nodes[node].name;
        if (uses[name] == 1) continue;
        name += '#' + ids[node];
        while (!uses.emplace(name, 1).second) name += '#';
        renamed.push_back(node);
    }
    if (renamed.empty()) return;
    add_note(notes, where, "shared_labels",
             "{} nodes share their labels; they are named LABEL#ID, as in {}", renamed.size(),
             in_quotes(nodes[renamed[0]].name));
}

void drop_loops(TopologyDraft& draft, Notes& notes) {
    const std::size_t dropped = std::erase_if(
        draft.links, [](const DraftLink& link) -> bool { return link.from == link.to; });
    if (dropped == 0) return;
    add_note(notes, draft.where, "self_loops",
             "links from a node to itself are left out ({} of them)", dropped);
}

void note_groups(const TopologyDraft& draft, std::size_t groups, Notes& notes) {
    if (groups == 0) return;
    add_note(notes, draft.where, "node_groups",
             "groups are left out ({} of them), but the nodes in them are kept", groups);
}

void forget_positions_at_origin(Nodes& nodes) {
    const auto is_at_origin = [](const Node& node) -> bool {
        return node.position == Coordinates{};
    };
    if (!std::ranges::all_of(nodes, is_at_origin)) return;
    for (Node& node : nodes) node.position.reset();
}

void add_unused_number(TopologyDraft& draft, const std::string& name) {
    constexpr std::size_t most_named = 8;
    std::vector<std::string>& names = draft.unused_numbers;
    if (names.size() < most_named && std::ranges::count(names, name) == 0) names.push_back(name);
}

std::string unused_numbers_text(const TopologyDraft& draft) {
    std::string names;
    for (const std::string& name : draft.unused_numbers)
        names += (names.empty() ? "" : ", ") + in_quotes(name);
    return names;
}

std::string unused_numbers_hint(const TopologyDraft& draft) {
    if (draft.unused_numbers.empty()) return "";
    return fmt::format("; the numbers under {} are not used, unless you name them `capacity`",
                       unused_numbers_text(draft));
}

void DemandCollector::add(NodeId from, NodeId to, const Value& volume, std::string_view unit) {
    const std::optional<Bandwidth> amount = read_bandwidth_or_none({volume, "a demand"}, unit);
    if (demands_.size() == limits::bidders)
        volume.reject("limit", "more than the limit of {} demands", limits::bidders);
    if (amount && from != to) {
        demands_.push_back({from, to, *amount, volume.where().line});
    } else {
        ++skipped_;
    }
}

TrafficMatrix DemandCollector::finish(const Location& file, Notes& notes) {
    if (skipped_ > 0)
        add_note(notes, file, "empty_demands",
                 "demands of 0, or from a node to itself, are left out ({} of them)", skipped_);
    return std::move(demands_);
}

void check_size(const TopologyDraft& draft) {
    if (draft.nodes.size() <= limits::nodes && draft.links.size() <= limits::links) return;
    throw InputError{draft.where, "limit",
                     "this network is beyond the limit of {} nodes or {} links", limits::nodes,
                     limits::links};
}

IdVector<LinkId, std::string> link_names_of(const TopologyDraft& draft) {
    IdVector<LinkId, std::string> names;
    Names unique{"link"};
    for (const DraftLink& link : draft.links) {
        unique.add(names[names.add(link.name.empty() ? std::to_string(names.size()) : link.name)],
                   link.where);
    }
    return names;
}

std::size_t count_closed_links(const TopologyDraft& draft) {
    return static_cast<std::size_t>(
        std::ranges::count(draft.links, std::optional{Bandwidth{}}, &DraftLink::capacity));
}

std::vector<Bandwidth> known_capacities(const TopologyDraft& draft) {
    std::vector<Bandwidth> known;
    for (const DraftLink& link : draft.links) {
        if (link.capacity) known.push_back(*link.capacity);
    }
    std::ranges::sort(known);
    return known;
}

Topology complete(TopologyDraft draft, const CapacityRules& rules, Notes& notes) {
    if (draft.links.empty())
        throw InputError{draft.where, "no_links",
                         "the topology has no links; add some, or give this as a matrix_file"};
    const Bandwidth assumed = assumed_capacity(draft, rules, notes);
    const std::size_t closed = count_closed_links(draft);
    if (closed == draft.links.size())
        throw InputError{draft.where, "all_closed",
                         "every link has a capacity of 0; give some a positive one"};
    if (closed > 0) {
        add_note(notes, draft.where, "closed_links",
                 "links with a capacity of 0 are left out ({} of them)", closed);
    }
    // Named before any is left out, so that the others keep their ids.
    const IdVector<LinkId, std::string> all_names = link_names_of(draft);
    IdVector<LinkId, std::string> link_names;
    IdVector<LinkId, LinkFacts> link_facts;
    Links links;
    for (const LinkId id : all_names.ids()) {
        const DraftLink& link = draft.links[index_of(id)];
        if (link.capacity == Bandwidth{}) continue;
        links.add({link.from, link.to, link.capacity.value_or(assumed)});
        link_names.add(all_names[id]);
        link_facts.add(link.facts);
    }
    Network network{draft.nodes.size(), std::move(links), draft.direction};
    return {std::move(draft.name), std::move(draft.nodes),   std::move(link_names),
            std::move(network),    std::move(draft.demands), std::move(link_facts),
            draft.is_geographic};
}

} // namespace bidwidth
