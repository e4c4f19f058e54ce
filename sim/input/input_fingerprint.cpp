#include "sim/input/input_fingerprint.hpp"

#include "sim/input/network/bidder_attributes.hpp"
#include "sim/text/checksum.hpp"
#include "sim/text/yaml_text.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

void add_links(const Scenario& scenario, Checksum& sum) {
    const NetworkMarket& market = *scenario.network();
    const auto routes_by = [&](std::string_view metric) -> bool {
        return std::ranges::any_of(scenario.mechanisms, [&](const MechanismChoice& one) -> bool {
            return one.parameters.word("metric") == metric;
        });
    };
    const bool uses_delays = market.has_delay_bounds || market.has_protection || routes_by("delay");
    const bool uses_metrics = routes_by("links");
    const Network& network = market.topology.network;
    sum.add(
        fmt::format("{} {} {};", network.node_count(), network.directed(), network.is_duplex()));
    for (const LinkId id : network.links().ids()) {
        const Link& link = network.links()[id];
        sum.add(
            fmt::format("{} {} {};", index_of(link.from), index_of(link.to), link.capacity.bps()));
        if (network.has_delays() && uses_delays)
            sum.add(fmt::format("{} ns;", network.delay(id).ns()));
        if (uses_metrics)
            sum.add(fmt::format("{:a};", market.topology.link_facts[id].metric.value_or(1)));
    }
    for (const std::vector<LinkId>& part : market.failures.parts) {
        for (const LinkId link : part) sum.add(fmt::format("{} ", index_of(link)));
        sum.add(";");
    }
}

void add_bidder(const Bidder& bidder, Checksum& sum) {
    for (const NodeId node : bidder.request.terminals) sum.add(fmt::format("{} ", index_of(node)));
    sum.add(fmt::format("{} {:a} {:a};", bidder.request.demand.bps(), bidder.request.value,
                        bidder.max_stretch.value_or(0)));
    // Defaults are left out, so that a new attribute changes no fingerprint.
    for (const BidderAttribute& attribute : bidder_attributes()) {
        if (attribute.get != nullptr && !attribute.is_default_in(bidder))
            sum.add(fmt::format("{}={};", attribute.key, scenario_text(attribute.get(bidder))));
    }
}

void add_traffic(const BidderGenerator& generator, Checksum& sum) {
    for (const double weight : generator.terminal_weights) sum.add(fmt::format("{:.9g};", weight));
    for (const Demand& demand : generator.matrix)
        sum.add(fmt::format("{} {} {};", index_of(demand.from), index_of(demand.to),
                            demand.volume.bps()));
}

} // namespace

std::string input_fingerprint(const LoadedScenario& loaded) {
    Checksum sum;
    if (const NetworkMarket* const market = loaded.scenario.network()) {
        add_links(loaded.scenario, sum);
        if (const auto* const listed = std::get_if<PackedBidders>(&market->bidders)) {
            for (const Bidder& bidder : *listed) add_bidder(bidder, sum);
        } else {
            add_traffic(std::get<BidderGenerator>(market->bidders), sum);
        }
    } else {
        for (const Money value : loaded.scenario.one_shot()->values)
            sum.add(fmt::format("{:.9g};", value));
        sum.add(yaml_line(*loaded.resolved.find("bidders")));
    }
    return sum.text();
}

} // namespace bidwidth
