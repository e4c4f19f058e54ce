#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/generators/generators.hpp"

#include <algorithm>
#include <array>

namespace bidwidth {
namespace {

TopologyDraft read_shape(std::string_view shape, Fields& fields, Seed seed) {
    const auto whole = [&](std::string_view key, std::size_t least,
                           std::size_t most) -> std::size_t {
        return read_whole(fields.require(key), least, most);
    };
    if (shape == "ring") return ring(whole("nodes", 3, limits::nodes));
    if (shape == "grid") {
        const std::size_t rows = whole("rows", 1, limits::nodes);
        return grid(rows, whole("columns", 1, limits::nodes / rows));
    }
    if (shape == "dumbbell") {
        TopologyDraft draft = dumbbell(whole("hosts", 1, (limits::nodes / 2) - 1));
        if (const std::optional<Field> bottleneck = fields.find("bottleneck"))
            draft.links.front().capacity = read_bandwidth(*bottleneck);
        return draft;
    }
    if (shape == "fat-tree") {
        constexpr std::size_t most_ports = 56; // the last within the limit on nodes
        if (whole("k", 2, most_ports) % 2 != 0) fields.require("k").expected("even");
        return fat_tree(whole("k", 2, most_ports));
    }
    Random random{read_whole(fields.get_or("seed", std::to_string(seed)), 0, ~Seed{0}),
                  Stream::topology};
    if (shape == "waxman") {
        constexpr std::size_t most_nodes = 1500; // every pair may become a link
        const Field beta = fields.get_or("beta", "0.4");
        if (read_positive(beta) > 1) beta.expected("a probability, at most 1");
        const double alpha = read_positive(fields.get_or("alpha", "0.2"));
        return waxman(whole("nodes", 2, most_nodes), {alpha, read_positive(beta)}, random);
    }
    const std::size_t nodes = whole("nodes", 3, limits::nodes);
    fields.get_or("links_per_node", "2");
    return barabasi_albert(
        nodes, whole("links_per_node", 1, std::min<std::size_t>(nodes - 1, limits::links / nodes)),
        random);
}

} // namespace

TopologyDraft read_generated_topology(const Field& topology, Seed scenario_seed) {
    const Words shapes{"ring", "grid", "dumbbell", "fat-tree", "waxman", "barabasi-albert"};
    const Words their_keys{"nodes", "rows columns",          "hosts bottleneck",
                           "k",     "nodes alpha beta seed", "nodes links_per_node seed"};
    const std::size_t place =
        read_keyword({topology.value["generate"], "topology generator"}, shapes);
    const std::string shape{shapes[place]};
    Words keys = split(their_keys[place], ' ');
    keys.insert(keys.end(), {"generate", "capacity", "name"});
    Fields fields{{topology.value, "the " + shape}, keys};
    TopologyDraft draft = read_shape(shape, fields, scenario_seed);
    draft.where = topology.value.where();
    draft.is_geographic = false;
    draft.is_generated = true;
    draft.name = read_name(fields.get_or("name", shape));

    const std::optional<Field> given = fields.find("capacity");
    for (DraftLink& link : draft.links) {
        link.where = draft.where;
        if (given && !link.capacity) link.capacity = read_bandwidth(*given);
    }
    return draft;
}

} // namespace bidwidth
