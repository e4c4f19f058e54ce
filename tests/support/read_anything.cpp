#include "support/read_anything.hpp"

#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_attributes.hpp"
#include "sim/scenario/generators/generators.hpp"
#include "sim/scenario/network/market_reader.hpp"
#include "sim/scenario/scenario_reader.hpp"

namespace test {

using namespace bidwidth;

bool read_anything(Reader reader, const std::string& bytes) try {
    Notes notes;
    const TextFile file = decode_text(bytes, Location::of_file("no-such-folder/input"));
    const CapacityRules rules{Bandwidth::from_mbps(1), false};
    const Wanted wanted = bytes.size() % 2 == 0 ? Wanted::network : Wanted::demands;
    const std::array beside_a_table{"{}",
                                    "{}",
                                    "{}",
                                    "{}",
                                    "{format: matrix}",
                                    "{format: edge-list}",
                                    "{columns: {from: 2, to: 3}}",
                                    "{skip: {status: down}}"};
    Reading reading;
    switch (reader) {
    case Reader::topology: complete(read_topology_file(file, 1, notes), rules, notes); break;
    case Reader::gml: read_gml_topology(file, {}, notes); break;
    case Reader::sndlib: read_sndlib_native(file, notes); break;
    case Reader::repetita: read_repetita_graph(file, {}, notes); break;
    case Reader::json: read_node_link(parse_json(file), {}, notes); break;
    case Reader::table:
        read_topology_file(
            {Location::of_file("net.csv"), file.text}, 1, notes,
            {parse_yaml_option(beside_a_table.at(bytes.size() % beside_a_table.size()), {})});
        break;
    case Reader::dot: read_dot(file, {}, notes); break;
    case Reader::brite: read_brite(file, notes); break;
    case Reader::net2plan: read_net2plan(parse_xml(file), wanted, notes); break;
    case Reader::rocketfuel: read_rocketfuel(file, notes); break;
    case Reader::tntp: read_tntp(file, notes); break;
    case Reader::speed_label: speed_in_label(file.text); break;
    case Reader::matrix: read_matrix_file(file, complete(ring(3), rules, notes), {}, notes); break;
    case Reader::cats: read_cats(file, notes); break;
    case Reader::scenario: read_scenario(parse_yaml(file), {}); break;
    case Reader::request_log:
        reading.files->add("log.csv", file);
        read_scenario(parse_yaml({{},
                                  "topology: {links: [{from: a, to: b, capacity: 10G}]}\n"
                                  "classes: {default: {value_per_volume: 1}}\n"
                                  "bidders: {file: log.csv}"}),
                      std::move(reading));
        break;
    case Reader::bidders:
        reading.files->add("bids.csv", file);
        read_scenario(parse_yaml({{}, "market: scheduling\nbidders: {file: bids.csv}"}),
                      std::move(reading));
    }
    return true;
} catch (const InputError&) {
    return false;
}

} // namespace test
