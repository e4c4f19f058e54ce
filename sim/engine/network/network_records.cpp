#include "sim/engine/network/network_records.hpp"

#include "sim/model/decimal.hpp"

namespace bidwidth {

BidRecord bid_record(RoundNumber round, const Topology& topology, const Bidder& bidder,
                     std::optional<Money> no_charge) {
    BidRecord record;
    record.round = round;
    record.bidder = bidder.name;
    record.demand = to_decimal(bidder.request.demand);
    record.value = bidder.request.value;
    record.payment = no_charge;
    record.arrival = to_decimal(bidder.arrival);
    record.duration = duration_or_inf(bidder.duration);
    record.patience = std::to_string(bidder.patience);
    for (const NodeId node : bidder.request.terminals) {
        record.terminals.push_back(topology.nodes[node].name);
    }
    return record;
}

std::vector<std::string> link_names(const Topology& topology, const Route& route) {
    std::vector<std::string> names;
    names.reserve(route.size());
    for (const LinkId link : route) names.push_back(topology.link_names[link]);
    return names;
}

LinkRecord link_record(RoundNumber round, const Topology& topology, LinkId link, Bandwidth load,
                       bool up) {
    const Link& ends = topology.network.links()[link];
    return {round,
            topology.link_names[link],
            topology.nodes[ends.from].name,
            topology.nodes[ends.to].name,
            to_decimal(ends.capacity),
            to_decimal(load),
            load / ends.capacity,
            up};
}

DisruptionRecord disruption_record(RoundNumber round, Time time, const Topology& topology,
                                   const Disruption& disruption) {
    const Flow& flow = disruption.flow;
    DisruptionRecord record{round,
                            time,
                            flow.bidder.name,
                            topology.link_names[disruption.failed_link],
                            link_names(topology, flow.route),
                            disruption.lost_share * flow.bidder.request.value,
                            std::nullopt};
    if (flow.payment) record.lost_payment = disruption.lost_share * *flow.payment;
    return record;
}

double total_capacity(const Network& network) {
    double total = 0;
    for (const Link& link : network.links()) total += static_cast<double>(link.capacity.bps());
    return total;
}

void measure_utilization(const Network& network, const LinkBandwidths& loads, RoundRecord& round) {
    // Not Bandwidth: the sum over all links may pass its range.
    double total_load = 0;
    Fraction fullest = 0;
    for (const LinkId link : loads.ids()) {
        const Bandwidth capacity = network.links()[link].capacity;
        total_load += static_cast<double>(loads[link].bps());
        fullest = std::max(fullest, loads[link] / capacity);
    }
    round.mean_utilization = total_load / total_capacity(network);
    round.max_utilization = fullest;
}

} // namespace bidwidth
