#include "sim/plugin/protocol.hpp"

#include "sim/scenario/network/bidder_attributes.hpp"
#include "sim/model/decimal.hpp"
#include "sim/plugin/offer.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace bidwidth {
namespace {

using Json = nlohmann::json;

std::string json_text(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void append_attributes(const Bidder& bidder, std::string& line) {
    using enum BidderAttribute::ToPlugins;
    for (const BidderAttribute& attribute : bidder_attributes()) {
        if (attribute.get == nullptr || attribute.to_plugins == never) continue;
        if (attribute.to_plugins == unless_default && attribute.is_default_in(bidder)) continue;
        const AttributeValue value = attribute.get(bidder);
        std::string text = scenario_text(value);
        if (std::holds_alternative<Label>(value)) text = json_text(text);
        line.append(",\"")
            .append(attribute.key)
            .append("\":")
            .append(text == "inf" ? "null" : text);
    }
}

void append_rounds(const Window& window, std::string& line) {
    const auto [range, needed] = rounds_wanted_in(window);
    const auto or_null = [is_finite = needed.has_value()](RoundIndex number) -> std::string {
        return is_finite ? std::to_string(number) : "null";
    };
    fmt::format_to(std::back_inserter(line), R"(,"first_round":{},"last_round":{},"rounds":{})",
                   range.from + 1, or_null(range.until), or_null(needed.value_or(0)));
}

void append_rooms(const LinkBandwidths& rooms, std::string& line) {
    line += '[';
    for (const Bandwidth room : rooms) line += to_decimal(room) + ',';
    line.back() = ']';
}

void append_calendar(const Round& round, std::string& line) {
    line += R"(,"calendar":[)";
    for (const auto& [from, rooms] : calendar_of(round)) {
        fmt::format_to(std::back_inserter(line), R"({{"round":{},"available":)", from + 1);
        append_rooms(rooms, line);
        line += "},";
    }
    line.back() = ']';
}

} // namespace

Protocol::Protocol(const Topology& topology) : topology_{&topology} {
    for (const Node& node : topology.nodes) node_names_.add(json_text(node.name));
}

std::string Protocol::start_line(const Round& first, Seed seed,
                                 const Parameters& parameters) const {
    const Network& network = topology_->network;
    nlohmann::ordered_json start{{"type", "start"}, {"protocol", 1}};
    for (const Node& node : topology_->nodes) start["nodes"].push_back(node.name);
    for (const LinkId id : network.links().ids()) {
        const Link& link = network.links()[id];
        nlohmann::ordered_json entry{{"from", topology_->nodes[link.from].name},
                                     {"to", topology_->nodes[link.to].name},
                                     {"capacity", link.capacity.mbps()},
                                     {"id", topology_->link_names[id]}};
        if (network.has_delays()) entry["delay"] = network.delay(id).ms();
        if (network.is_duplex()) entry["opposite"] = index_of(network.opposite(id));
        if (const std::optional<double> metric = topology_->link_facts[id].metric)
            entry["metric"] = *metric;
        if (!topology_->background.empty()) entry["background"] = topology_->background[id].mbps();
        start["links"].push_back(std::move(entry));
    }
    start["directed"] = network.directed();
    start["max_demand"] = first.auction.max_demand.mbps();
    start["seed"] = seed;
    start["round_length"] = first.length.units();
    if (first.goods != nullptr) start["bookings"] = true;
    start["parameters"] = nlohmann::ordered_json::parse(parameters.json);
    return start.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// Not through nlohmann::json, which would take most of the time that a round may cost.
std::string Protocol::auction_line(const Round& round, bool is_trial) const {
    std::string line =
        fmt::format(R"({{"type":"auction","round":{},"time":{},"trial":{},"available":)",
                    round.number, to_decimal(round.time), is_trial);
    const auto out = std::back_inserter(line);
    const auto close_list = [&]() -> void {
        if (line.back() == ',') line.pop_back();
        line += ']';
    };
    append_rooms(available_to_plugins(round), line);
    if (round.goods != nullptr) append_calendar(round, line);
    line += R"(,"bids":[)";
    for (const BidderId id : round.auction.requests.ids()) {
        const Request& request = round.auction.requests[id];
        const Bidder& bidder = round.bidders[index_of(id)];
        if (!is_sent_to_plugins(round, id)) continue;
        fmt::format_to(out, R"({{"id":{},"terminals":[)", json_text(bidder.name));
        for (const NodeId node : request.terminals) line.append(node_names_[node]) += ',';
        close_list();
        fmt::format_to(out, R"(,"demand":{},"value":{})", to_decimal(request.demand),
                       request.value);
        append_attributes(bidder, line);
        if (round.goods != nullptr) append_rounds(round.goods->window_of(id), line);
        line += "},";
    }
    close_list();
    return line + "}\n";
}

} // namespace bidwidth
