#include "sim/formats/topology/draft.hpp"

#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"

#include <numbers>
#include <set>

namespace bidwidth {
namespace {

/// The capacity for links that have none.
Bandwidth assumed_capacity(const TopologyDraft& draft, const CapacityRules& rules, Notes& notes) {
    const std::size_t missing = draft.links.size() - known_capacities(draft).size();
    if (missing == 0) return {};
    if (rules.default_capacity) {
        add_note(notes, draft.where, "assumed_capacity",
                 "{} of {} links have no capacity, and take default_capacity, {} Mb/s", missing,
                 draft.links.size(), to_decimal(*rules.default_capacity));
        return *rules.default_capacity;
    }
    const bool knows_none = missing == draft.links.size();
    if (knows_none && rules.scaled_to_b)
        return Bandwidth::from_mbps(1000); // any will do, since B rescales it
    const DraftLink& first =
        *std::ranges::find(draft.links, std::optional<Bandwidth>{}, &DraftLink::capacity);
    first.where.reject("no_capacity",
                       "{} of {} links have no capacity, the first from {} to {}; give each one, "
                       "or add `default_capacity: 10G` or `{}` to the scenario",
                       missing, draft.links.size(), in_quotes(draft.nodes[first.from].name),
                       in_quotes(draft.nodes[first.to].name),
                       knows_none ? "B: 10" : "default_capacity: median");
}

} // namespace

void TopologyDraft::drop_need(std::string_view kind) {
    std::erase_if(needs, [&](const InputError& need) -> bool { return need.kind().name == kind; });
}

std::array<NodeId, 2> TopologyDraft::ends_named(const Value& from, const Value& to, Names& names) {
    const auto node = [&](const Value& end) -> NodeId {
        if (const std::optional<std::size_t> known = names.match(read_name({end, "a node"})))
            return static_cast<NodeId>(*known);
        names.add(end.text(), end.where());
        return nodes.add({end.text(), {}, {}});
    };
    const std::array ends{node(from), node(to)};
    if (ends[0] == ends[1] && from.text() != to.text())
        to.reject("two_spellings",
                  "{} and {} are one node, spelt in two ways; rename one, or list both under "
                  "`nodes` in YAML",
                  from.describe(), to.describe());
    check_size(*this);
    return ends;
}

void TopologyDraft::add_demand(NodeId from, NodeId to, const Value& volume, std::string_view unit) {
    const std::optional<Bandwidth> amount = read_bandwidth_or_none({volume, "a demand"}, unit);
    if (demands.size() == limits::bidders)
        volume.reject("limit", "more than the limit of {} demands", limits::bidders);
    if (amount && from != to) demands.push_back({from, to, *amount, volume.where().line});
    skipped_demands += amount && from != to ? 0U : 1U;
}

void name_nodes_apart(TopologyDraft& draft, const IdVector<NodeId, std::string>& ids,
                      Notes& notes) {
    Nodes& nodes = draft.nodes;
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
    add_note(notes, draft.where, "shared_labels",
             "{} nodes share their labels; they are named LABEL#ID, as in {}", renamed.size(),
             in_quotes(nodes[renamed[0]].name));
}

void forget_positions_at_origin(Nodes& nodes) {
    const auto is_at_origin = [](const Node& node) -> bool {
        return node.position == Coordinates{};
    };
    if (!std::ranges::all_of(nodes, is_at_origin)) return;
    for (Node& node : nodes) node.position.reset();
}

void note_the_missing_unit(const Location& file, Notes& notes) {
    add_note(notes, file, "assumed_unit",
             "it states no unit of bandwidth, so its amounts are read as Mb/s");
}

double km_between(Coordinates a, Coordinates b) {
    constexpr double earth_radius_km = 6371;
    constexpr double radians = std::numbers::pi / 180;
    const double north = std::sin((b.latitude - a.latitude) * radians / 2);
    const double east = std::sin((b.longitude - a.longitude) * radians / 2);
    const double haversine = (north * north) + (std::cos(a.latitude * radians) *
                                                std::cos(b.latitude * radians) * east * east);
    return 2 * earth_radius_km * std::asin(std::sqrt(std::min(haversine, 1.0)));
}

void check_size(const TopologyDraft& draft) {
    if (draft.nodes.size() <= limits::nodes && draft.links.size() <= limits::links) return;
    draft.where.reject("limit", "this network is beyond the limit of {} nodes or {} links",
                       limits::nodes, limits::links);
}

IdVector<LinkId, std::string> link_names_of(const TopologyDraft& draft) {
    IdVector<LinkId, std::string> names;
    Names unique{"link"};
    for (const DraftLink& link : draft.links)
        unique.add(names[names.add(link.name.empty() ? std::to_string(names.size()) : link.name)],
                   link.where);
    return names;
}

bool lists_links_both_ways(const TopologyDraft& draft) {
    std::set<std::pair<NodeId, NodeId>> ends;
    for (const DraftLink& link : draft.links) ends.emplace(link.from, link.to);
    const auto has_a_twin = [&](const DraftLink& link) -> bool {
        return ends.contains({link.to, link.from});
    };
    return 2 * std::ranges::count_if(draft.links, has_a_twin) > std::ssize(draft.links);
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
        draft.where.reject("no_links",
                           "the topology has no links; add some, or give this as a matrix_file");
    refuse_all(draft.needs);
    const Bandwidth assumed = assumed_capacity(draft, rules, notes);
    const auto closed = std::ranges::count(known_capacities(draft), Bandwidth{});
    if (closed == std::ssize(draft.links))
        draft.where.reject("all_closed",
                           "every link has a capacity of 0; give some a positive one");
    if (closed > 0)
        add_note(notes, draft.where, "closed_links",
                 "links with a capacity of 0 are left out ({} of them)", closed);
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
