#include "algorithms/graph/service/paths.hpp"
#include "sim/accounts/records.hpp"

namespace bidwidth {
namespace {

struct NamedRoute {
    std::vector<std::string> working;
    std::vector<std::string> backup;
    std::optional<Delay> delay;

    NamedRoute(const Topology& topology, const Request& request, const Route& route) {
        const RouteParts parts = split_route(topology.network, route, request.terminals);
        working.reserve(parts.working.size());
        for (const LinkId link : parts.working) working.push_back(topology.link_names[link]);
        for (const LinkId link : parts.backup) backup.push_back(topology.link_names[link]);
        if (topology.network.has_delays() && !route.empty())
            delay = delay_of(topology.network, parts.working, request.terminals.front());
    }
};

} // namespace

BidRecord bid_record(RoundNumber round, const Topology& topology, const Bidder& bidder,
                     const Award* award) {
    BidRecord record;
    record.round = round;
    record.bidder = bidder.name;
    record.demand = MarketAmount::of(bidder.request.demand);
    record.value = bidder.request.value;
    record.declared = bidder;
    record.terminals.reserve(bidder.request.terminals.size());
    for (const NodeId node : bidder.request.terminals) {
        record.terminals.push_back(topology.nodes[node].name);
    }
    if (award == nullptr) return record;

    record.won = true;
    record.links = award->route;
    record.stretches = award->schedule;
    record.payment = award->payment;
    NamedRoute named{topology, bidder.request, award->route};
    record.route = std::move(named.working);
    record.backup_route = std::move(named.backup);
    record.delay = named.delay;
    return record;
}

LinkRecord link_record(RoundNumber round, const Topology& topology, LinkId link, Bandwidth load,
                       bool up) {
    const Link& ends = topology.network.links()[link];
    const Bandwidth capacity = topology.capacity_of(link);
    const Bandwidth background = up ? topology.background_on(link) : Bandwidth{};
    return {round,
            topology.link_names[link],
            topology.nodes[ends.from].name,
            topology.nodes[ends.to].name,
            MarketAmount::of(capacity),
            MarketAmount::of(load + background),
            (load + background) / capacity,
            up,
            MarketAmount::of(background)};
}

DisruptionRecord disruption_record(RoundNumber round, Time time, const Topology& topology,
                                   const Disruption& disruption) {
    const Flow& flow = disruption.flow;
    NamedRoute named{topology, flow.bidder.request, flow.current.route};
    DisruptionRecord record{round,
                            time,
                            flow.bidder.name,
                            disruption.failed_link ? topology.link_names[*disruption.failed_link]
                                                   : "",
                            std::move(named.working),
                            disruption.lost_share * flow.bidder.request.value,
                            std::nullopt};
    record.fate = disruption.fate;
    record.is_protected = flow.bidder.request.service.is_protected;
    record.backup_route = std::move(named.backup);
    record.delay = named.delay;
    if (flow.payment) record.lost_payment = disruption.lost_share * *flow.payment;
    return record;
}

HoldRecord hold_record(const Topology& topology, const HeldStretch& held) {
    NamedRoute named{topology, held.bidder.request, held.stretch.route};
    return {held.bidder.name,
            Time::from_ticks(held.stretch.time.start),
            Time::from_ticks(held.stretch.time.finish),
            std::move(named.working),
            std::move(named.backup),
            held.bidder.request.demand,
            held.stretch.route};
}

std::vector<UpgradeRecord> upgrade_records(const Topology& topology, const Bound& bound) {
    std::vector<UpgradeRecord> records;
    records.reserve(bound.shadow_prices.size());
    for (const LinkId id : bound.shadow_prices.ids()) {
        const Link& link = topology.network.links()[id];
        records.push_back(
            {topology.link_names[id], topology.nodes[link.from].name, topology.nodes[link.to].name,
             topology.capacity_of(id),
             bound.cut_short ? std::nullopt : std::optional{bound.shadow_prices[id]}});
    }
    std::ranges::stable_sort(records, std::greater{}, &UpgradeRecord::shadow_price);
    return records;
}

} // namespace bidwidth
