#include "sim/scenario/input_fingerprint.hpp"

#include "sim/scenario/network/bidder_attributes.hpp"
#include "sim/formats/text/checksum.hpp"
#include "sim/formats/text/documents.hpp"

#include <fmt/compile.h>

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

void add_bidders(const PackedBidders& bidders, Checksum& sum) {
    // Defaults are left out, so that a new attribute changes no fingerprint.
    std::vector<std::pair<const BidderAttribute*, AttributeValue>> defaults;
    for (const BidderAttribute& attribute : bidder_attributes()) {
        if (attribute.get != nullptr) defaults.emplace_back(&attribute, attribute.get(Bidder{}));
    }
    const std::string no_stretch = fmt::format("{:a}", 0.0);
    fmt::memory_buffer text;
    for (const Bidder& bidder : bidders) {
        text.clear();
        const fmt::appender end{text};
        for (const NodeId node : bidder.request.terminals)
            fmt::format_to(end, FMT_COMPILE("{} "), index_of(node));
        fmt::format_to(end, FMT_COMPILE("{} {:a} {};"), bidder.request.demand.bps(),
                       bidder.request.value,
                       bidder.max_stretch ? fmt::format("{:a}", *bidder.max_stretch) : no_stretch);
        for (const auto& [attribute, usual] : defaults) {
            if (const AttributeValue own = attribute->get(bidder); own != usual)
                fmt::format_to(end, FMT_COMPILE("{}={};"), attribute->key, scenario_text(own));
        }
        sum.add({text.data(), text.size()});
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
            add_bidders(*listed, sum);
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
