#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/generators/generators.hpp"

#include <algorithm>
#include <array>

namespace bidwidth {
namespace {

Random read_random(Fields& fields, Seed fallback) {
    return {read_whole(fields.get_or("seed", std::to_string(fallback)), 0, ~Seed{0}),
            Stream::topology};
}

TopologyDraft read_ring(Fields& fields, Seed /*seed*/) {
    return ring(read_whole(fields.require("nodes"), 3, limits::nodes));
}

TopologyDraft read_grid(Fields& fields, Seed /*seed*/) {
    const std::size_t rows = read_whole(fields.require("rows"), 1, limits::nodes);
    return grid(rows, read_whole(fields.require("columns"), 1, limits::nodes / rows));
}

TopologyDraft read_dumbbell(Fields& fields, Seed /*seed*/) {
    TopologyDraft draft = dumbbell(read_whole(fields.require("hosts"), 1, (limits::nodes / 2) - 1));
    if (const std::optional<Field> bottleneck = fields.find("bottleneck")) {
        draft.links.front().capacity = read_bandwidth(*bottleneck);
    }
    return draft;
}

TopologyDraft read_fat_tree(Fields& fields, Seed /*seed*/) {
    constexpr std::size_t most_ports = 56; // the last within the limit on nodes
    const Field ports = fields.require("k");
    const std::size_t k = read_whole(ports, 2, most_ports);
    if (k % 2 != 0) ports.expected("even");
    return fat_tree(k);
}

TopologyDraft read_waxman(Fields& fields, Seed seed) {
    constexpr std::size_t most_nodes = 1500; // every pair may become a link
    const std::size_t nodes = read_whole(fields.require("nodes"), 2, most_nodes);
    const Field beta = fields.get_or("beta", "0.4");
    const WaxmanParameters parameters{read_positive(fields.get_or("alpha", "0.2")),
                                      read_positive(beta)};
    if (parameters.beta > 1) beta.expected("a probability, at most 1");
    Random random = read_random(fields, seed);
    return waxman(nodes, parameters, random);
}

TopologyDraft read_barabasi_albert(Fields& fields, Seed seed) {
    const std::size_t nodes = read_whole(fields.require("nodes"), 3, limits::nodes);
    const std::size_t links_per_node =
        read_whole(fields.get_or("links_per_node", "2"), 1,
                   std::min<std::size_t>(nodes - 1, limits::links / nodes));
    Random random = read_random(fields, seed);
    return barabasi_albert(nodes, links_per_node, random);
}

struct Shape {
    std::string_view name;
    Words keys;
    TopologyDraft (*read)(Fields&, Seed);
};

} // namespace

TopologyDraft read_generated_topology(const Field& topology, Seed scenario_seed) {
    const std::array<Shape, 6> shapes{{
        {"ring", {"nodes"}, read_ring},
        {"grid", {"rows", "columns"}, read_grid},
        {"dumbbell", {"hosts", "bottleneck"}, read_dumbbell},
        {"fat-tree", {"k"}, read_fat_tree},
        {"waxman", {"nodes", "alpha", "beta", "seed"}, read_waxman},
        {"barabasi-albert", {"nodes", "links_per_node", "seed"}, read_barabasi_albert},
    }};
    Words names;
    for (const Shape& shape : shapes) names.push_back(shape.name);
    const Shape& shape =
        shapes.at(read_keyword({*topology.value.find("generate"), "topology generator"}, names));

    Words keys = shape.keys;
    keys.insert(keys.end(), {"generate", "capacity", "name"});
    Fields fields{{topology.value, "the " + std::string{shape.name}}, keys};
    TopologyDraft draft = shape.read(fields, scenario_seed);
    draft.where = topology.value.where();
    draft.is_geographic = false;
    draft.is_generated = true;
    draft.name = read_name(fields.get_or("name", std::string{shape.name}));

    const std::optional<Field> given = fields.find("capacity");
    const std::optional<Bandwidth> capacity =
        given ? std::optional{read_bandwidth(*given)} : std::nullopt;
    for (DraftLink& link : draft.links) {
        link.where = draft.where;
        if (!link.capacity) link.capacity = capacity;
    }
    return draft;
}

} // namespace bidwidth
