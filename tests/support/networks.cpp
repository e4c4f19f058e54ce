#include "support/networks.hpp"

#include "sim/formats/text/documents.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/decimal.hpp"
#include "sim/scenario/network/market_reader.hpp"

#include <fmt/format.h>

namespace test {

using namespace bidwidth;

ReadNetwork network_in(const std::string& text) {
    const Folder folder;
    Reading reading;
    const TopologyDraft draft =
        read_topology({Value::text(folder.write("net", text)), ""}, 1, reading);
    ReadNetwork network{"", yaml_text(to_value(draft)), "", ""};
    for (const DraftLink& link : draft.links) {
        network.links += fmt::format(
            "{}{}{}{} {}", network.links.empty() ? "" : ", ", draft.nodes[link.from].name,
            draft.direction == Direction::directed ? '>' : '-', draft.nodes[link.to].name,
            link.capacity ? to_decimal(*link.capacity) : "?");
    }
    for (const auto& [kind, note] : reading.notes) network.notes += tag_of(kind) + note + '\n';
    for (const InputError& need : draft.needs)
        network.needs += tag_of(need.kind().name) + need.what() + '\n';
    return network;
}

ReadNetwork sample_network(const std::string& name) {
    return network_in(read_file(project_file("tests/samples/" + name)));
}

std::string network_refusal(const std::string& text) try {
    const std::string needs = network_in(text).needs;
    return needs.empty() ? "accepted" : needs;
} catch (const InputError& error) {
    return tag_of(error.kind().name) + error.what();
}

} // namespace test
