#include "sim/input/topology/draft.hpp"

#include "sim/input/names.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace bidwidth {
namespace {

/// The capacity for links that have none.
Bandwidth assumed_capacity(const TopologyDraft& draft, const CapacityRules& rules, Notes& notes) {
    std::vector<Bandwidth> known;
    for (const DraftLink& link : draft.links) {
        if (link.capacity) known.push_back(*link.capacity);
    }
    const std::size_t missing = draft.links.size() - known.size();
    if (missing == 0) return {};
    const auto note = [&](const std::string& assumption) -> void {
        notes.push_back(fmt::format("{}: {} of {} links have no capacity; {}", draft.where.text(),
                                    missing, draft.links.size(), assumption));
    };
    if (rules.default_capacity) {
        note(fmt::format("they take default_capacity, {} Mb/s",
                         to_decimal(*rules.default_capacity)));
        return *rules.default_capacity;
    }
    if (!known.empty()) {
        // Of two middle values the lower, so that it is a speed that the network really has.
        std::ranges::sort(known);
        const Bandwidth median = known[(known.size() - 1) / 2];
        note(fmt::format("they take the median of the others, {} Mb/s, unless you set "
                         "default_capacity",
                         to_decimal(median)));
        return median;
    }
    if (!rules.scaled_to_b) {
        throw InputError{draft.links.front().where,
                         "no link has a capacity; give each one, or set `default_capacity` or `B` "
                         "in the scenario"};
    }
    note("all get B x max_demand");
    return Bandwidth::from_mbps(1000); // any will do, since B rescales it
}

} // namespace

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
    notes.push_back(
        fmt::format("{}: {} nodes share their labels; they are named LABEL#ID, as in {}",
                    where.text(), renamed.size(), in_quotes(nodes[renamed[0]].name)));
}

void drop_loops(TopologyDraft& draft, Notes& notes) {
    const std::size_t dropped = std::erase_if(
        draft.links, [](const DraftLink& link) -> bool { return link.from == link.to; });
    if (dropped == 0) return;
    notes.push_back(fmt::format("{}: links from a node to itself are left out ({} of them)",
                                draft.where.text(), dropped));
}

Topology complete(TopologyDraft draft, const CapacityRules& rules, Notes& notes) {
    if (draft.links.empty()) throw InputError{draft.where, "the topology has no links; add some"};
    if (draft.nodes.size() > limits::nodes || draft.links.size() > limits::links) {
        throw InputError{draft.where,
                         fmt::format("{} nodes and {} links are beyond the limits of {} and {}",
                                     draft.nodes.size(), draft.links.size(), limits::nodes,
                                     limits::links)};
    }
    const Bandwidth assumed = assumed_capacity(draft, rules, notes);
    Links links;
    IdVector<LinkId, std::string> link_names;
    Names unique{"link"};
    for (const DraftLink& link : draft.links) {
        const std::string name = link.name.empty() ? std::to_string(links.size()) : link.name;
        unique.add(name, link.where);
        link_names.add(name);
        links.add({link.from, link.to, link.capacity.value_or(assumed)});
    }
    Network network{draft.nodes.size(), std::move(links), draft.direction};
    return {std::move(draft.name), std::move(draft.nodes), std::move(link_names),
            std::move(network)};
}

} // namespace bidwidth
