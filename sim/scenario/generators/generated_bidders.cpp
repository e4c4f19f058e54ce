#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"
#include "sim/model/traffic.hpp"
#include "sim/scenario/generators/generators.hpp"
#include "sim/scenario/network/listed_bidders.hpp"
#include "sim/scenario/network/market_reader.hpp"

namespace bidwidth {
namespace {

/// The nodes' own weights if any has one, and otherwise the total capacity of each node's links.
NodeWeights gravity_weights(const Topology& topology) {
    NodeWeights weights(topology.nodes.size());
    bool any_given = false;
    for (const NodeId node : weights.ids()) {
        weights[node] = topology.nodes[node].weight.value_or(0);
        any_given = any_given || topology.nodes[node].weight;
    }
    if (any_given) return weights;
    for (const Link& link : topology.network.links()) {
        weights[link.from] += link.capacity.mbps();
        weights[link.to] += link.capacity.mbps();
    }
    return weights;
}

RateProfile read_profile(const Field& settings) {
    const Fields fields{{settings.value, "the profile"}, {"period", "factors"}};
    RateProfile profile{read_time(fields.require("period")) / Time::from_units(1), {}};
    if (profile.period <= 0) fields.require("period").expected("positive");
    for (const Field& factor : items_of(fields.require("factors"), "a factor of the profile"))
        profile.factors.push_back(read_money(factor));
    if (std::ranges::none_of(profile.factors, [](double factor) -> bool { return factor >= 1e-9; }))
        fields.require("factors").expected(
            "a list with a positive factor, such as [0.3, 1, 1.7, 1]");
    return profile;
}

void check_arrivals_end(const PoissonArrivals& arrivals, const Field& field,
                        const NetworkMarket& market) {
    if (!market.rounds)
        field.value.reject("endless_arrivals",
                           "these arrivals never end; set `rounds` in the scenario");
    const Time window = std::max(market.round_length, Time::from_ticks(1));
    const double peak = arrivals.profile ? std::ranges::max(arrivals.profile->factors) : 1;
    const double per_round = peak * arrivals.per_time_unit * (window / Time::from_units(1));
    if (per_round > limits::bidders)
        field.value.reject("limit", "this makes {:.3g} bidders in a round, beyond the limit of {}",
                           per_round, limits::bidders);
    const double expected_end = static_cast<double>(*market.rounds) / arrivals.per_time_unit;
    if (market.round_length.is_zero() && 100 * expected_end > Time::max_units)
        field.value.reject("time_overflow", "at this low rate, the run could exceed the largest "
                                            "supported time; use a larger unit of time");
}

Words generator_keys() {
    return with_drawn_attributes({"count", "rate", "load", "terminals", "matrix_file", "group_size",
                                  "demand", "value_per_mbps", "value", "value_per_volume",
                                  "profile"});
}

/// The resources that an average bidder of a class uses.
struct Footprint {
    double time;  ///< its mean duration times the share of its class
    double width; ///< Mb/s times links
};

Footprint footprint_of(const TrafficClass& one, const BidderGenerator& generator,
                       const NetworkMarket& market, const Field& load) {
    // A bid above the cap offers the network nothing.
    const double demand = mean_up_to(market.max_demand.mbps(), one.demand);
    const Distribution* const durations = one.traits.find("duration");
    const std::optional<double> duration = durations != nullptr ? mean_of(*durations) : 1;
    const std::optional<double> links =
        mean_route_length(market.topology.network, generator, one.group_size);
    if (!links)
        load.value.reject("no_routes",
                          "`load` needs terminals that some route joins; use count or rate");
    if (!duration || !std::isfinite(demand * *duration) || *duration <= 0)
        load.value.reject("no_mean", "`load` needs a duration with a finite, positive mean; use "
                                     "count or rate, or a Pareto shape above 1");
    if (durations == nullptr && generator.draws("duration"))
        load.value.reject("mixed_durations",
                          "`load` needs a duration for all classes or for none, and {} lasts for "
                          "ever; give it one, or use count or rate",
                          in_quotes(one.name.text()));
    return {one.share * *duration, demand * *links};
}

} // namespace

void read_value_draw(const Fields& settings, BidTraits& traits) {
    const Words in_the_order_of_the_enum{"value", "value_per_mbps", "value_per_volume"};
    const std::string_view value_key =
        settings.one_of({"value_per_mbps", "value", "value_per_volume"});
    traits.value = read_distribution(settings.require(value_key), {read_money});
    traits.value_unit = static_cast<ValueUnit>(
        std::ranges::find(in_the_order_of_the_enum, value_key) - in_the_order_of_the_enum.begin());
}

BidTraits read_bid_traits(Fields& settings, const TimeReader& times) {
    BidTraits traits;
    if (!settings.has("value") && !settings.has("value_per_volume"))
        settings.get_or("value_per_mbps", "1");
    read_value_draw(settings, traits);
    traits.attributes = read_attribute_draws(settings, times);
    if (traits.find("duration") != nullptr) return traits;
    if (traits.value_unit == ValueUnit::per_volume)
        settings.require("value_per_volume")
            .value.reject("endless_volume", "a flow that lasts for ever has no finite volume; give "
                                            "a `duration`, or use value_per_mbps");
    for (const std::string_view key : {"slack", "pausable"}) {
        if (traits.find(key) != nullptr)
            settings.require(key).value.reject(
                "needs_duration",
                "`{}` means nothing for a flow that lasts for ever; give a `duration`", key);
    }
    return traits;
}

GeneratorReader::GeneratorReader(const Fields& scenario, const Field& settings,
                                 std::optional<Bandwidth> max_demand, const TimeReader& times,
                                 Notes& notes)
    : fields_{settings, generator_keys()},
      mix_{read_class_mix(scenario, fields_, generator_keys(), notes)} {
    for (const ClassSettings& one : mix_) generator_.classes.push_back({one.name, one.share});
    if (mix_.empty()) generator_.classes.emplace_back();
    for (std::size_t position = 0; position < generator_.classes.size(); ++position) {
        Fields& own = fields_of(position);
        const Field demand =
            max_demand ? own.get_or("demand", to_decimal(*max_demand)) : own.require("demand");
        generator_.classes[position].demand = read_distribution(demand, bandwidths_in_mbps());
        generator_.classes[position].traits = read_bid_traits(own, times);
    }
}

Bandwidth GeneratorReader::largest_demand() {
    double largest = 0;
    for (std::size_t position = 0; position < generator_.classes.size(); ++position) {
        const std::optional<double> limit = upper_limit_of(generator_.classes[position].demand);
        if (!limit)
            fields_of(position).require("demand").value.reject(
                "unbounded_demand",
                "these demands have no upper limit; set `max_demand` in the scenario");
        largest = std::max(largest, *limit);
    }
    return demand_from_mbps(largest);
}

void GeneratorReader::read_terminals(const Topology& topology, Reading& reading) {
    const Field terminals =
        fields_.get_or("terminals", fields_.has("matrix_file") ? "matrix" : "uniform");
    const std::size_t model = read_keyword(terminals, {"uniform", "gravity", "matrix"});
    if (model != 2) {
        if (fields_.has("matrix_file")) terminals.expected("matrix, since there is a matrix_file");
        generator_.terminal_weights =
            model == 1 ? gravity_weights(topology) : NodeWeights(topology.nodes.size(), 1);
        return;
    }
    generator_.terminal_weights.assign(topology.nodes.size(), 0);
    for (const TrafficMatrix& matrix : read_matrices(fields_, topology, reading)) {
        for (const Demand& demand : matrix) {
            generator_.matrix.push_back(demand);
            generator_.terminal_weights[demand.from] += demand.volume.mbps();
            generator_.terminal_weights[demand.to] += demand.volume.mbps();
        }
    }
}

void GeneratorReader::read_group_sizes(const NetworkMarket& market) {
    const auto candidates = std::ranges::count_if(generator_.terminal_weights,
                                                  [](double weight) -> bool { return weight > 0; });
    if (candidates < 2)
        fields_.require("terminals")
            .value.reject("no_weights", "gravity needs two nodes with a positive `weight`");
    const std::size_t most = std::min(static_cast<std::size_t>(candidates), most_terminals);
    for (std::size_t position = 0; position < generator_.classes.size(); ++position) {
        TrafficClass& one = generator_.classes[position];
        const Field group_size = fields_of(position).get_or("group_size", "2");
        one.group_size = read_distribution(group_size, whole_numbers(2, most));
        const double largest = upper_limit_of(one.group_size).value_or(static_cast<double>(most));
        check_group_size(static_cast<std::size_t>(largest), market, group_size.value);
        for (const std::string_view key : {"max_delay", "max_stretch", "protected"}) {
            if (largest > 2 && !market.split_groups && one.traits.find(key) != nullptr)
                refuse_service_for_a_group(fields_of(position).require(key), key);
        }
    }
}

BidderGenerator GeneratorReader::finish(const NetworkMarket& market, Reading& reading) {
    read_terminals(market.topology, reading);
    read_group_sizes(market);
    generator_.arrivals = read_arrivals(market);
    auto* const poisson = std::get_if<PoissonArrivals>(&generator_.arrivals);
    if (const std::optional<Field> profile = fields_.find("profile")) {
        if (poisson == nullptr)
            profile->value.reject("needs_rate", "these bidders all come at once; a profile needs "
                                                "`rate`, or `load` with a `duration`");
        poisson->profile = read_profile(*profile);
    }
    if (poisson != nullptr)
        check_arrivals_end(*poisson, fields_.require(fields_.one_of({"rate", "load"})), market);
    return generator_;
}

Arrivals GeneratorReader::read_arrivals(const NetworkMarket& market) const {
    const std::string_view key = fields_.one_of({"count", "rate", "load"});
    const Field field = fields_.require(key);
    if (key == "count") return AllAtOnce{read_whole(field, 0, limits::bidders)};
    if (key == "rate") return PoissonArrivals{read_positive(field)};
    return arrivals_for_load(field, market);
}

Arrivals GeneratorReader::arrivals_for_load(const Field& load, const NetworkMarket& market) const {
    std::vector<Footprint> footprints;
    double duration = 0;
    for (const TrafficClass& one : generator_.classes)
        duration += footprints.emplace_back(footprint_of(one, generator_, market, load)).time;
    double width = 0; // the mean over active flows, so classes are weighted by duration
    for (const Footprint& footprint : footprints)
        width += footprint.time / duration * footprint.width;
    if (width <= 0)
        load.value.reject("no_mean", "`load` needs some demands that are within max_demand");
    double capacity = 0;
    for (const Link& link : market.topology.network.links()) capacity += link.capacity.mbps();

    // The number of concurrent flows that offers this load. Little's law then gives the rate.
    const double flows = read_positive(load) * capacity / width;
    if (generator_.draws("duration")) return PoissonArrivals{flows / duration};
    if (flows > limits::bidders)
        load.value.reject("limit", "this makes {:.3g} bidders, beyond the limit of {}", flows,
                          limits::bidders);
    return AllAtOnce{static_cast<std::uint64_t>(std::llround(flows))};
}

} // namespace bidwidth
