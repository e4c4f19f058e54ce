#include "sim/formats/names.hpp"
#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"
#include "sim/model/traffic.hpp"
#include "sim/scenario/generators/generators.hpp"
#include "sim/scenario/network/listed_bidders.hpp"
#include "sim/scenario/network/market_reader.hpp"

#include <fmt/format.h>

#include <set>

namespace bidwidth {
namespace {

std::string own_matrices_text(const std::vector<TrafficMatrix>& matrices, const Nodes& nodes) {
    OwnTableWriter table;
    for (std::size_t matrix = 0; matrix < matrices.size(); ++matrix) {
        for (const Demand& demand : matrices[matrix])
            table.add(Value::map({entry("matrix", std::to_string(matrix + 1)),
                                  entry("from", nodes[demand.from].name),
                                  entry("to", nodes[demand.to].name),
                                  entry("demand", to_decimal(demand.volume))}));
    }
    return table.text(Value::map({entry("matrices", std::to_string(matrices.size()))}));
}

std::vector<TrafficMatrix> read_own_matrices(const TextFile& file, const Topology& topology) {
    const Fields inferred{{inferred_in(file), "the first line"}, {"matrices"}};
    std::vector<TrafficMatrix> matrices(
        read_whole(inferred.require("matrices"), 1, limits::bidders));
    Names nodes{"node"};
    for (const Node& node : topology.nodes) nodes.add(node.name, {});
    const InputColumns columns{{"matrix"}, {"from"}, {"to"}, {"demand"}};
    TableReader{file, find_head(file, columns, {}).value(), columns, {}}.read(
        [&](const Record& keys) -> void {
            const auto end = [&](std::string_view key) -> NodeId {
                return static_cast<NodeId>(nodes.look_up(keys.require(key).value, "this matrix"));
            };
            if (end("from") == end("to"))
                keys.where.reject("self_demand", "this demand goes from a node to itself");
            matrices[read_whole(keys.require("matrix"), 1, matrices.size()) - 1].push_back(
                {end("from"), end("to"), read_bandwidth(keys.require("demand"))});
        });
    return matrices;
}

} // namespace

std::vector<TrafficMatrix> read_matrices(Fields& settings, const Topology& topology,
                                         Reading& reading) {
    const std::optional<Field> files = settings.find("matrix_file");
    if (!files) {
        if (topology.demands.empty())
            settings.reject("no_demands", "the topology holds no demands; name a `matrix_file`");
        return {topology.demands};
    }
    std::vector<TrafficMatrix> matrices;
    std::string names_of_the_nodes{reading.decimal_mark};
    for (const Node& node : topology.nodes) names_of_the_nodes += node.name + '\n';
    std::size_t entries = 0;
    std::set<std::string> noted; // a series would repeat each note for every file
    for (const Field& name :
         files->value.is_list() ? items_of(*files, "a matrix file") : std::vector{*files}) {
        const std::filesystem::path path = read_path(name);
        const TextFile& file = reading.open(path, name.value.where());
        Notes of_file;
        std::vector<TrafficMatrix> own =
            inferred_in(file).is_map()
                ? read_own_matrices(file, topology)
                : read_matrix_file(file, topology, {{}, reading.decimal_mark}, of_file);
        if (InputFiles::Conversion* const copy =
                reading.files->conversion_for(path, FileRole::matrices, names_of_the_nodes))
            *copy = std::bind_front(own_matrices_text, own, topology.nodes);
        for (TrafficMatrix& matrix : own)
            entries += matrices.emplace_back(std::move(matrix)).size();
        for (const Note& note : of_file) {
            if (noted.insert(note.kind).second) reading.notes.push_back(note);
        }
        if (entries > limits::bidders)
            name.value.reject("limit", "these matrices have more than the limit of {} entries",
                              limits::bidders);
    }
    if (entries == 0) files->value.reject("no_demands", "these matrices have no positive demand");
    return matrices;
}

ListedBidders read_replay(Fields& scenario, const Field& settings, const NetworkMarket& market,
                          const TimeReader& times, Seed seed, Reading& reading) {
    const Words keys = with_drawn_attributes(
        {"matrix_file", "scale", "value_per_mbps", "value", "value_per_volume"});
    Fields fields{settings, keys};
    const std::vector<TrafficMatrix> matrices = read_matrices(fields, market.topology, reading);
    const Time spacing = market.round_length.is_zero() ? Time::from_units(1) : market.round_length;
    if (matrices.size() > 1) fields.get_or("duration", to_decimal(spacing));
    const double scale = read_positive(fields.get_or("scale", "1"));
    TrafficClasses classes;
    for (ClassSettings& one : read_class_mix(scenario, fields, keys, reading.notes))
        classes.push_back(
            {.name = one.name, .share = one.share, .traits = read_bid_traits(one.fields, times)});
    if (classes.empty()) classes.push_back({.traits = read_bid_traits(fields, times)});
    scenario.resolve("bidders", Value::map({entry("replay", fields.resolved())}));

    ClassMixSampler sampler{classes, seed};
    ListedBidders bidders;
    Time arrival;
    for (const TrafficMatrix& matrix : matrices) {
        for (const Demand& demand : matrix) {
            const Request request{{demand.from, demand.to},
                                  demand_from_mbps(demand.volume.mbps() * scale)};
            bidders.push_back(sampler.draw_class().complete(
                {fmt::format("b{}", bidders.size()), request, arrival}));
        }
        arrival = arrival + spacing;
    }
    if (market.round_length == spacing && matrices.back().empty())
        scenario.get_or("rounds", std::to_string(matrices.size()));
    return bidders;
}

} // namespace bidwidth
