#include "sim/scenario/generators/generators.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <numbers>
#include <set>

namespace bidwidth {
namespace {

constexpr double host = 1;
constexpr double no_host = 0;

void add_link(TopologyDraft& draft, NodeId from, NodeId to) {
    draft.links.push_back({from, to, {}, {}, {}});
}

void add_link(TopologyDraft& draft, std::size_t from, std::size_t to) {
    add_link(draft, static_cast<NodeId>(from), static_cast<NodeId>(to));
}

void add_numbered_node(TopologyDraft& draft, std::optional<Coordinates> position) {
    draft.nodes.add({fmt::format("n{}", draft.nodes.size()), position, {}});
}

/// Where item `index` of `count` stands in an evenly spaced row, from 0 to 1.
double spread(std::size_t index, std::size_t count) {
    return (static_cast<double>(index) + 0.5) / static_cast<double>(count);
}

double distance(Coordinates a, Coordinates b) {
    return std::hypot(a.longitude - b.longitude, a.latitude - b.latitude);
}

/// Connects the components by Prim's algorithm, with distance 0 within a component.
void join_pieces(TopologyDraft& draft, const std::vector<Coordinates>& points) {
    boost::disjoint_sets_with_storage<> pieces{points.size()};
    for (const DraftLink& link : draft.links)
        pieces.union_set(index_of(link.from), index_of(link.to));
    struct Outside {
        std::size_t node;
        std::size_t nearest;
        double gap;
    };
    std::vector<Outside> outside;
    for (std::size_t node = 1; node < points.size(); ++node) outside.push_back({node, 0, HUGE_VAL});
    for (std::size_t last = 0; !outside.empty();) {
        for (Outside& other : outside) {
            const bool joined = pieces.find_set(other.node) == pieces.find_set(last);
            const double gap = joined ? 0 : distance(points[other.node], points[last]);
            if (gap < other.gap) other = {other.node, last, gap};
        }
        const auto next = std::ranges::min_element(outside, {}, &Outside::gap);
        last = next->node;
        if (pieces.find_set(last) != pieces.find_set(next->nearest)) {
            add_link(draft, next->nearest, last);
            pieces.union_set(next->nearest, last);
        }
        outside.erase(next);
    }
}

} // namespace

TopologyDraft ring(std::size_t nodes) {
    TopologyDraft draft;
    for (std::size_t node = 0; node < nodes; ++node) {
        const double angle = 2 * std::numbers::pi * spread(node, nodes);
        add_numbered_node(draft, Coordinates{std::cos(angle), std::sin(angle)});
        add_link(draft, node, (node + 1) % nodes);
    }
    return draft;
}

TopologyDraft grid(std::size_t rows, std::size_t columns) {
    TopologyDraft draft;
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t column = 0; column < columns; ++column) {
            const std::size_t node = draft.nodes.size();
            add_numbered_node(draft,
                              Coordinates{static_cast<double>(column), static_cast<double>(row)});
            if (column > 0) add_link(draft, node - 1, node);
            if (row > 0) add_link(draft, node - columns, node);
        }
    }
    return draft;
}

TopologyDraft dumbbell(std::size_t hosts) {
    TopologyDraft draft;
    const NodeId left = draft.nodes.add({"left", Coordinates{1, 0.5}, no_host});
    const NodeId right = draft.nodes.add({"right", Coordinates{2, 0.5}, no_host});
    draft.links.push_back({left, right, {}, "bottleneck", {}});
    for (const NodeId router : {left, right}) {
        for (std::size_t index = 0; index < hosts; ++index) {
            const Coordinates position{router == left ? 0.0 : 3.0, spread(index, hosts)};
            const std::string name = draft.nodes[router].name + std::to_string(index);
            add_link(draft, draft.nodes.add({name, position, host}), router);
        }
    }
    return draft;
}

TopologyDraft fat_tree(std::size_t k) {
    TopologyDraft draft;
    const auto add_level = [&](std::string_view name, std::size_t count, double height,
                               double weight) -> std::size_t {
        for (std::size_t index = 0; index < count; ++index)
            draft.nodes.add({fmt::format("{}{}", name, index),
                             Coordinates{6 * spread(index, count), height}, weight});
        return draft.nodes.size() - count;
    };
    const std::size_t half = k / 2;
    const std::size_t cores = add_level("core", half * half, 3, no_host);
    const std::size_t aggregations = add_level("agg", k * half, 2, no_host);
    const std::size_t edges = add_level("edge", k * half, 1, no_host);
    const std::size_t hosts = add_level("host", k * half * half, 0, host);
    for (std::size_t index = 0; index < k * half; ++index) {
        const std::size_t pod = index / half;
        for (std::size_t port = 0; port < half; ++port) {
            add_link(draft, cores + ((index % half) * half) + port, aggregations + index);
            add_link(draft, aggregations + index, edges + (pod * half) + port);
            add_link(draft, edges + index, hosts + (index * half) + port);
        }
    }
    return draft;
}

TopologyDraft waxman(std::size_t nodes, WaxmanParameters parameters, Random& random) {
    TopologyDraft draft;
    std::vector<Coordinates> points;
    double largest = 0;
    for (std::size_t node = 0; node < nodes; ++node) {
        const Coordinates point{random.uniform(), random.uniform()};
        for (const Coordinates other : points) largest = std::max(largest, distance(point, other));
        points.push_back(point);
        add_numbered_node(draft, point);
    }
    for (std::size_t from = 0; from < nodes; ++from) {
        for (std::size_t to = from + 1; to < nodes; ++to) {
            const double decay = distance(points[from], points[to]) / (parameters.alpha * largest);
            if (random.uniform() < parameters.beta * std::exp(-decay)) add_link(draft, from, to);
        }
    }
    join_pieces(draft, points);
    return draft;
}

TopologyDraft barabasi_albert(std::size_t nodes, std::size_t links_per_node, Random& random) {
    TopologyDraft draft;
    add_numbered_node(draft, std::nullopt);
    for (std::size_t node = 1; node < nodes; ++node) {
        add_numbered_node(draft, std::nullopt);
        std::set<NodeId> targets;
        if (node <= links_per_node) targets.insert(NodeId{0});
        while (node > links_per_node && targets.size() < links_per_node) {
            // An end of a random link is a node drawn in proportion to its degree.
            const DraftLink& link = draft.links[random.below(draft.links.size())];
            targets.insert(random.below(2) == 0 ? link.from : link.to);
        }
        for (const NodeId target : targets) add_link(draft, target, static_cast<NodeId>(node));
    }
    return draft;
}

} // namespace bidwidth
