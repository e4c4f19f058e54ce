#include "sim/input/topology/topology_reader.hpp"

#include "sim/input/scalars.hpp"
#include "sim/input/topology/generated_topology.hpp"
#include "sim/input/topology/gml_syntax.hpp"
#include "sim/input/topology/gml_topology.hpp"
#include "sim/input/topology/yaml_topology.hpp"
#include "sim/input/yaml.hpp"

namespace bidwidth {
namespace {

TopologyDraft read_map(const Value& map, Seed seed) {
    const Field topology{map, "the topology"};
    return map.find("generate") != nullptr ? read_generated_topology(topology, seed)
                                           : read_yaml_topology(topology);
}

} // namespace

TopologyDraft read_topology(const Field& topology, Seed seed, Reading& reading) {
    if (!topology.value.is_text()) {
        TopologyDraft draft = read_map(topology.value, seed);
        if (draft.name.empty()) draft.name = "inline";
        return draft;
    }
    const std::filesystem::path path = read_path(topology);
    const TextFile file = reading.open(path, topology.value.where());
    TopologyDraft draft = looks_like_gml(file.text) ? read_gml_topology(file, reading.notes)
                                                    : read_map(parse_yaml(file), seed);
    if (draft.name.empty()) draft.name = path.stem().string();
    return draft;
}

} // namespace bidwidth
