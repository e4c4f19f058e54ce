#include "sim/input/network/listed_bidders.hpp"

#include "sim/input/bidder_list.hpp"
#include "sim/input/name_list.hpp"
#include "sim/input/network/services.hpp"
#include "sim/input/network/tree_rules.hpp"
#include "sim/model/limits.hpp"
#include "sim/text/scalars.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

std::vector<NodeId> read_terminals(const Fields& bidder, const std::string& user,
                                   const NetworkMarket& market, const Names& nodes) {
    const bool as_pair = bidder.has("source") || bidder.has("target");
    const Field first = bidder.require(as_pair ? "source" : "terminals");
    std::vector<std::size_t> positions;
    if (as_pair) {
        bidder.one_of({"terminals", "source"});
        positions = {nodes.look_up(first.value, user),
                     nodes.look_up(bidder.require("target").value, user)};
    } else {
        positions = read_name_list(first, nodes, user);
    }
    if (positions.size() < 2) {
        first.value.reject(
            fmt::format("{} needs two terminals or more, not {}", user, positions.size()));
    }
    check_group_size(positions.size(), market, first.value);
    std::vector<NodeId> terminals;
    terminals.reserve(positions.size());
    for (const std::size_t position : positions) terminals.push_back(static_cast<NodeId>(position));

    std::ranges::sort(positions);
    if (const auto twice = std::ranges::adjacent_find(positions); twice != positions.end()) {
        first.value.reject(
            fmt::format("{} names the terminal {} twice; terminals must differ", user,
                        in_quotes(market.topology.nodes[static_cast<NodeId>(*twice)].name)));
    }
    return terminals;
}

} // namespace

ListedBidders read_listed_bidders(Fields& scenario, const NetworkMarket& market, Reading& reading) {
    Names nodes{"node"};
    for (const Node& node : market.topology.nodes) nodes.add(node.name, {});

    ListedBidders bidders;
    const auto read_bidder = [&](std::string id, const Fields& fields) -> void {
        Bidder& bidder = bidders.emplace_back();
        bidder.request = {read_terminals(fields, "bidder " + in_quotes(id), market, nodes),
                          read_bandwidth(fields.require("demand")),
                          read_money(fields.require("value"))};
        bidder.name = std::move(id);
        if (const std::optional<Field> arrival = fields.find("arrival")) {
            bidder.arrival = read_time(*arrival);
        }
        if (const std::optional<Field> duration = fields.find("duration")) {
            bidder.duration = read_duration(*duration);
        }
        if (const std::optional<Field> patience = fields.find("patience")) {
            bidder.patience = read_whole(*patience, 0, limits::patience);
        }
        read_service(fields, market, bidder);
    };
    const BidderKeys keys{
        {"terminals", "source", "target", "protected"},
        {"demand", "value", "arrival", "duration", "patience", "max_delay", "max_stretch"},
        {"demand", "value"},
        {{"from", "source"},
         {"src", "source"},
         {"to", "target"},
         {"dst", "target"},
         {"destination", "target"},
         {"max delay", "max_delay"},
         {"maxdelay", "max_delay"},
         {"max-delay", "max_delay"},
         {"max_latency", "max_delay"},
         {"max latency", "max_delay"},
         {"max stretch", "max_stretch"}}};
    scenario.resolve("bidders",
                     read_bidder_list(scenario.require("bidders"), keys, reading, read_bidder));
    std::ranges::stable_sort(bidders, {}, &Bidder::arrival);
    return bidders;
}

} // namespace bidwidth
