#include "sim/input/network/listed_bidders.hpp"

#include "sim/input/bidder_list.hpp"
#include "sim/input/name_list.hpp"
#include "sim/input/network/bidder_attributes.hpp"
#include "sim/input/network/tree_rules.hpp"
#include "sim/text/scalars.hpp"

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
        first.value.reject("{} needs two terminals or more, not {}", user, positions.size());
    }
    check_group_size(positions.size(), market, first.value);
    std::vector<NodeId> terminals;
    terminals.reserve(positions.size());
    for (const std::size_t position : positions) terminals.push_back(static_cast<NodeId>(position));

    std::ranges::sort(positions);
    if (const auto twice = std::ranges::adjacent_find(positions); twice != positions.end()) {
        first.value.reject("{} names the terminal {} twice; terminals must differ", user,
                           in_quotes(market.topology.nodes[static_cast<NodeId>(*twice)].name));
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
        read_attributes(fields, bidder);
        if (bidder.request.terminals.size() == 2) return;
        if (bidder.request.service.is_bounded())
            refuse_service_for_a_group(fields, "max_delay", market);
        if (bidder.max_stretch) refuse_service_for_a_group(fields, "max_stretch", market);
        if (bidder.request.service.is_protected)
            refuse_service_for_a_group(fields, "protected", market);
    };
    const BidderKeys keys = with_attribute_columns({{"terminals", "source", "target"},
                                                    {"demand", "value"},
                                                    {"demand", "value"},
                                                    {{"from", "source"},
                                                     {"src", "source"},
                                                     {"to", "target"},
                                                     {"dst", "target"},
                                                     {"destination", "target"}}});
    scenario.resolve("bidders",
                     read_bidder_list(scenario.require("bidders"), keys, reading, read_bidder));
    std::ranges::stable_sort(bidders, {}, &Bidder::arrival);
    return bidders;
}

} // namespace bidwidth
