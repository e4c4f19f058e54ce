#include "sim/scenario/network/listed_bidders.hpp"

#include "sim/scenario/network/bidder_attributes.hpp"
#include "sim/scenario/generators/generated_bidders.hpp"
#include "sim/scenario/network/topology_reader.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"
#include "sim/model/traffic.hpp"
#include "sim/formats/text/scalars.hpp"

#include <fmt/format.h>

#include <set>

namespace bidwidth {
namespace {

/// The note without its file name and digits, so that repeats can be recognized.
std::string kind_of_note(std::string note, const TextFile& file) {
    note.erase(0, file.start.text().size());
    std::erase_if(note, is_digit);
    return note;
}

} // namespace

std::vector<TrafficMatrix> read_matrices(Fields& settings, const Topology& topology,
                                         Reading& reading) {
    const std::optional<Field> files = settings.find("matrix_file");
    if (!files) {
        if (topology.demands.empty())
            settings.reject("the topology holds no demands; name a `matrix_file`");
        return {topology.demands};
    }
    std::vector<TrafficMatrix> matrices;
    std::vector<Value> copies;
    std::size_t entries = 0;
    std::set<std::string> noted; // a series would repeat each note for every file
    for (const Field& name :
         files->value.is_list() ? items_of(*files, "a matrix file") : std::vector{*files}) {
        const std::filesystem::path path = read_path(name);
        const TextFile& file = reading.open(path, name.value.where());
        Notes of_file;
        for (TrafficMatrix& matrix : read_matrix_file(file, topology, of_file))
            entries += matrices.emplace_back(std::move(matrix)).size();
        for (const std::string& note : of_file) {
            if (noted.insert(kind_of_note(note, file)).second) reading.notes.push_back(note);
        }
        if (entries > limits::bidders)
            name.value.reject("these matrices have more than the limit of {} entries",
                              limits::bidders);
        reading.attachments.push_back(
            {fmt::format("scenario-inputs/{}/{}", reading.attachments.size() + 1,
                         decoded_name(path.filename().string())),
             file.text});
        copies.push_back(Value::text(reading.attachments.back().name));
    }
    if (entries == 0) files->value.reject("these matrices have no positive demand");
    settings.resolve("matrix_file", Value::list(std::move(copies)));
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
