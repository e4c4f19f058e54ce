#include "support/read_anything.hpp"

#include "sim/formats/names.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_capacities.hpp"
#include "sim/scenario/bidder_list.hpp"
#include "sim/scenario/generators/generators.hpp"
#include "sim/scenario/network/market_reader.hpp"
#include "sim/scenario/scenario_reader.hpp"

namespace test {

using namespace bidwidth;

bool read_anything(Reader reader, const std::string& bytes) try {
    Notes notes;
    const TextFile file = decode_text(bytes, Location::of_file("no-such-folder/input"), notes);
    const CapacityRules rules{Bandwidth::from_mbps(1), false};
    const Wanted wanted = bytes.size() % 2 == 0 ? Wanted::network : Wanted::demands;
    Reading reading;
    switch (reader) {
    case Reader::topology: complete(read_topology_file(file, 1, notes), rules, notes); break;
    case Reader::gml: read_gml_topology(file, notes); break;
    case Reader::sndlib: read_sndlib_native(file, notes); break;
    case Reader::repetita: read_repetita_graph(file, notes); break;
    case Reader::edge_list: read_edge_list(file, wanted, notes); break;
    case Reader::bare_edge_list: read_bare_edge_list(file, wanted, notes); break;
    case Reader::square_matrix: read_square_matrix(file, wanted, notes); break;
    case Reader::dot: read_dot(file, notes); break;
    case Reader::brite: read_brite(file, notes); break;
    case Reader::net2plan: read_net2plan(parse_xml(file), wanted, notes); break;
    case Reader::rocketfuel: read_rocketfuel(file, notes); break;
    case Reader::tntp: read_tntp(file, notes); break;
    case Reader::speed_label: speed_in_label(file.text); break;
    case Reader::matrix: read_matrix_file(file, complete(ring(3), rules, notes), notes); break;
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
        Names nodes{"node"};
        for (const char* name : {"a", "b", "a b"}) nodes.add(name, {});
        read_table(file, {{"terminals"}, {"demand", "value"}, {}}, notes, [&](const Value& row) {
            if (const Value* terminals = row.find("terminals"))
                read_name_list({*terminals, ""}, nodes, "");
            if (const Value* demand = row.find("demand")) read_bandwidth({*demand, ""});
        });
    }
    return true;
} catch (const InputError&) {
    return false;
}

} // namespace test
