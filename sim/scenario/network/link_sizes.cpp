#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/formats/topology/link_attributes.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/printable.hpp"
#include "sim/scenario/network/market_reader.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

using Backgrounds = IdVector<LinkId, std::optional<BackgroundTraffic>>;

/// Scales all capacities so that the smallest is B x max_demand.
Network scaled_to(const Field& b, const Network& network, Bandwidth max_demand) {
    LinkBandwidths capacities = network.capacities();
    const Bandwidth smallest = std::ranges::min(capacities);
    const Extended target = std::min(read_positive(b) * Extended{max_demand.bps()}, Extended{1e30});
    for (Bandwidth& capacity : capacities) {
        const Extended bps =
            Extended::of_whole(target.nearest()) * (Extended{capacity.bps()} / smallest.bps());
        if (bps < 1 || bps > Bandwidth::max().bps())
            b.expected("such that all capacities are from 1 b/s to 1000 Pb/s",
                       "change B or max_demand");
        capacity = Bandwidth::from_bps(static_cast<std::int64_t>(bps.nearest()));
    }
    return network.with_capacities(capacities);
}

void note_uneven_links(const Topology& topology, Notes& notes) {
    constexpr double most_without_a_note = 10;
    const LinkBandwidths capacities = topology.network.capacities();
    const Bandwidth smallest = std::ranges::min(capacities);
    double mean = 0;
    for (const Bandwidth capacity : capacities) mean += capacity / smallest;
    mean /= static_cast<double>(capacities.size());
    if (mean <= most_without_a_note) return;
    add_note(
        notes, "uneven_links",
        "`B` sets the capacity of the narrowest link, and on {0} the mean link is {1:.0f} times as "
        "wide. Most links therefore have a far larger B, and `load` generates {1:.0f} times as "
        "many bidders as it would on equal links; `uniform_capacity` makes them equal",
        in_quotes(topology.name), mean);
}

/// The scenario's `background` overrides the links' own.
Backgrounds read_backgrounds(const Fields& scenario, const Topology& topology) {
    Backgrounds backgrounds;
    for (const LinkFacts& facts : topology.link_facts) backgrounds.add(facts.background);
    const std::optional<Field> given = scenario.find("background");
    if (!given) return backgrounds;
    if (!given->value.is_map()) return Backgrounds(backgrounds.size(), read_background(*given));
    const NamedLinks links{topology};
    for (const auto& [id, value] : given->value.entries()) {
        const std::vector<LinkId>& arcs = links.arcs[links.names.look_up(id, "background")];
        if (value.is_nothing()) continue;
        for (const LinkId arc : arcs)
            backgrounds[arc] = read_background({value, "the background of link " + id.describe()});
    }
    return backgrounds;
}

[[noreturn]] void refuse_a_full_link(const Location& where, const Topology& topology, LinkId link,
                                     Bandwidth capacity, Bandwidth background) {
    where.reject("full_link",
                 "a background of {} Mb/s leaves nothing for sale on link {}, which has {} Mb/s; "
                 "lower it, or let the link fail at time 0",
                 to_decimal(background), link_text(topology, link), to_decimal(capacity));
}

} // namespace

void refuse_background_amounts(const Fields& scenario, const TopologyDraft& draft) {
    const auto check = [](const BackgroundTraffic& background, const Location& where) -> void {
        if (background.amount.is_zero()) return;
        where.reject("no_capacity",
                     "no link has a capacity, so a background in Mb/s cannot be scaled; write it "
                     "as a share, such as 35%, or set `default_capacity`");
    };
    for (const DraftLink& link : draft.links)
        check(link.facts.background.value_or(BackgroundTraffic{}), link.where);
    const Value given = scenario.resolved()["background"];
    if (given.is_text()) check(read_background({given, "background"}), given.where());
    for (const auto& [id, value] : given.entries()) {
        if (value.is_text()) check(read_background({value, "background"}), value.where());
    }
}

void size_the_links(const Fields& scenario, NetworkMarket& market, Notes& notes) {
    Topology& topology = market.topology;
    const LinkBandwidths as_read = topology.network.capacities();
    if (const std::optional<Field> b = scenario.find("B")) {
        note_uneven_links(topology, notes);
        topology.network = scaled_to(*b, topology.network, market.max_demand);
    }
    const Backgrounds backgrounds = read_backgrounds(scenario, topology);
    const LinkBandwidths capacities = topology.network.capacities();
    LinkBandwidths loads(capacities.size());
    for (const LinkId link : loads.ids()) {
        if (!backgrounds[link]) continue;
        const auto [amount, percent] = *backgrounds[link];
        if (amount >= as_read[link])
            refuse_a_full_link(
                scenario.find("background").value_or(scenario.require("topology")).value.where(),
                topology, link, as_read[link], amount);
        const Extended whole{capacities[link].bps()};
        const Extended bps =
            (amount.bps() * (whole / as_read[link].bps())) + (whole * percent / 100);
        loads[link] = Bandwidth::from_bps(
            std::min(static_cast<std::int64_t>(bps.nearest()), capacities[link].bps() - 1));
    }
    if (std::ranges::all_of(loads, &Bandwidth::is_zero)) return;
    topology.background = std::move(loads);
    topology.set_capacities(capacities);
}

void change_capacities(const Field& changes, Topology& topology) {
    if (!changes.value.is_map())
        changes.expected("a map from link ids to capacities, such as {south: 40 Gbps}");
    const NamedLinks links{topology};
    LinkBandwidths capacities = topology.capacities();
    for (const auto& [id, value] : changes.value.entries()) {
        const std::vector<LinkId>& arcs = links.arcs[links.names.look_up(id, "capacities")];
        if (value.is_nothing()) continue;
        const Field capacity{value, "the capacity of link " + id.describe()};
        if (is_zero_rate(value.text()))
            capacity.expected("positive", "to remove the link, let it fail at time 0");
        for (const LinkId arc : arcs) {
            capacities[arc] = read_bandwidth(capacity);
            if (capacities[arc] <= topology.background_on(arc))
                refuse_a_full_link(value.where(), topology, arc, capacities[arc],
                                   topology.background_on(arc));
        }
    }
    topology.set_capacities(capacities);
}

Topology in_duplex(const Topology& topology) {
    Topology duplex = topology;
    duplex.network = topology.network.in_duplex();
    duplex.link_names = {};
    duplex.link_facts = {};
    for (const LinkId arc : duplex.network.links().ids()) {
        const auto link = static_cast<LinkId>(index_of(arc) / 2);
        duplex.link_names.add(topology.link_names[link]);
        duplex.link_facts.add(topology.link_facts[link]);
    }
    return duplex;
}

NamedLinks::NamedLinks(const Topology& topology) {
    for (const LinkId link : topology.link_names.ids()) {
        if (link <= topology.network.opposite(link)) {
            names.add(topology.link_names[link], {});
            arcs.emplace_back();
        }
        arcs.back().push_back(link);
    }
}

} // namespace bidwidth
