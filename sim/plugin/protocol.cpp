#include "sim/plugin/protocol.hpp"

#include "algorithms/routing/service/paths.hpp"
#include "sim/input/network/bidder_attributes.hpp"
#include "sim/model/decimal.hpp"
#include "sim/plugin/conversation.hpp"
#include "sim/text/input_error.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <unordered_map>

namespace bidwidth {
namespace {

using Json = nlohmann::json;

std::string json_text(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// For messages. Lists and objects are not written out, since they may be nested without end.
std::string excerpt_of(const Json& value) {
    constexpr std::size_t longest = 60;
    return value.is_structured() ? fmt::format("an {}", value.type_name())
                                 : json_text(value).substr(0, longest);
}

void append_attributes(const Bidder& bidder, std::string& line) {
    using enum BidderAttribute::ToPlugins;
    for (const BidderAttribute& attribute : bidder_attributes()) {
        if (attribute.get == nullptr || attribute.to_plugins == never) continue;
        if (attribute.to_plugins == unless_default && attribute.is_default_in(bidder)) continue;
        const std::string text = scenario_text(attribute.get(bidder));
        line.append(",\"")
            .append(attribute.key)
            .append("\":")
            .append(text == "inf" ? "null" : text);
    }
}

class AnswerReader {
public:
    AnswerReader(const Topology& topology, const Round& round)
        : topology_{&topology}, round_{&round}, room_{round.auction.available} {
        open_bids_.reserve(round.bidders.size());
        for (const BidderId bidder : round.auction.requests.ids()) {
            if (is_eligible(round.auction, round.auction.requests[bidder]))
                open_bids_.emplace(round.bidders[index_of(bidder)].name, bidder);
        }
    }

    Award read(const Json& winner) {
        const auto id = winner.find("id");
        if (id == winner.end() || !id->is_string())
            throw PluginFault{"a winner has no `id` that is a string"};
        name_ = &id->get_ref<const std::string&>();
        const auto bid = open_bids_.find(*name_);
        if (bid == open_bids_.end()) reject("is not among the bids");
        if (bid->second == nobody) reject("is listed twice");
        const BidderId bidder = std::exchange(bid->second, nobody);
        const Request& request = round_->auction.requests[bidder];
        Award award{bidder, route_of(winner, request), payment_of(winner)};
        for (const LinkId link : award.route) take_room(link, request.demand);
        return award;
    }

private:
    [[noreturn]] void reject(std::string_view cause) const {
        throw PluginFault{fmt::format("the winner {} {}", in_quotes(*name_), cause)};
    }

    Route links_under(const Json& winner, const char* key) const {
        const auto list = winner.find(key);
        if (list == winner.end() || list->is_null()) return {};
        if (!list->is_array()) reject(fmt::format("has a `{}` that is not a list of links", key));
        Route links;
        links.reserve(list->size());
        for (const Json& link : *list) {
            if (!link.is_number_unsigned() || link.get<std::uint64_t>() >= room_.size())
                reject(fmt::format("has {} in its `{}`; links are positions from 0 to {}",
                                   excerpt_of(link), key, room_.size() - 1));
            links.push_back(static_cast<LinkId>(link.get<std::uint64_t>()));
        }
        if (links.size() > room_.size())
            reject(fmt::format("has more links in its `{}` than the network has", key));
        return links;
    }

    Route route_of(const Json& winner, const Request& request) const {
        const Network& network = topology_->network;
        Route route =
            from_the_source_on(network, links_under(winner, "route"), request.terminals.front());
        const Route backup = from_the_source_on(network, links_under(winner, "backup_route"),
                                                request.terminals.front());
        if (!backup.empty() && !request.service.is_protected)
            reject("has a `backup_route`, but is not protected");
        const Request one_path{request.terminals, {}, 0, 0, {request.service.max_delay}};
        std::string_view fault = fault_of(network, route, one_path);
        route.insert(route.end(), backup.begin(), backup.end());
        if (fault.empty() && request.service.is_protected)
            fault = fault_of(network, route, request);
        if (!fault.empty()) reject(fmt::format("has a wrong route: {}", fault));
        return route;
    }

    std::optional<Money> payment_of(const Json& winner) const {
        const auto payment = winner.find("payment");
        if (payment == winner.end() || payment->is_null()) return std::nullopt;
        if (!payment->is_number() || payment->get<Money>() < 0 || payment->get<Money>() > max_value)
            reject(fmt::format("has the payment {}, which is not a number from 0 to {}",
                               excerpt_of(*payment), max_value));
        return payment->get<Money>();
    }

    void take_room(LinkId link, Bandwidth demand) {
        if (room_[link] < demand) {
            const Link& ends = topology_->network.links()[link];
            reject(fmt::format(
                "does not fit: it needs {} Mb/s on link {}, from {} to {}, which has {} left",
                to_decimal(demand), index_of(link), in_quotes(topology_->nodes[ends.from].name),
                in_quotes(topology_->nodes[ends.to].name), to_decimal(room_[link])));
        }
        room_[link] -= demand;
    }

    const Topology* topology_;
    const Round* round_;
    LinkBandwidths room_;
    std::unordered_map<std::string_view, BidderId> open_bids_; ///< `nobody` once it has won
    const std::string* name_ = nullptr;                        ///< of the winner at hand
};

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
        start["links"].push_back(std::move(entry));
    }
    start["directed"] = network.directed();
    start["max_demand"] = first.auction.max_demand.mbps();
    start["seed"] = seed;
    start["round_length"] = first.length.units();
    start["parameters"] = nlohmann::ordered_json::parse(parameters.json);
    return start.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// Not through nlohmann::json, which would take most of the time that a round may cost.
std::string Protocol::auction_line(const Round& round, bool is_trial) const {
    std::string line =
        fmt::format(R"({{"type":"auction","round":{},"time":{},"trial":{},"available":[)",
                    round.number, to_decimal(round.time), is_trial);
    const auto out = std::back_inserter(line);
    const auto close_list = [&]() -> void {
        if (line.back() == ',') line.pop_back();
        line += ']';
    };
    for (const Bandwidth room : round.auction.available) line += to_decimal(room) + ',';
    close_list();
    line += R"(,"bids":[)";
    for (const BidderId id : round.auction.requests.ids()) {
        const Request& request = round.auction.requests[id];
        const Bidder& bidder = round.bidders[index_of(id)];
        if (!is_eligible(round.auction, request)) continue;
        fmt::format_to(out, R"({{"id":{},"terminals":[)", json_text(bidder.name));
        for (const NodeId node : request.terminals) line.append(node_names_[node]) += ',';
        close_list();
        fmt::format_to(out, R"(,"demand":{},"value":{})", to_decimal(request.demand),
                       request.value);
        append_attributes(bidder, line);
        line += "},";
    }
    close_list();
    return line + "}\n";
}

Allocation Protocol::read_answer(const std::string& line, const Round& round) const {
    const Json answer = Json::parse(line, nullptr, false);
    if (answer.is_discarded())
        throw PluginFault{
            fmt::format("its answer is not JSON: {}; anything else belongs on standard error",
                        in_quotes(line))};
    const auto winners = answer.find("winners");
    if (winners == answer.end() || !winners->is_array())
        throw PluginFault{
            fmt::format("its answer has no list of `winners`: {}; only an auction is answered",
                        in_quotes(line))};
    AnswerReader reader{*topology_, round};
    Allocation allocation;
    allocation.reserve(winners->size());
    for (const Json& winner : *winners) allocation.push_back(reader.read(winner));
    return allocation;
}

} // namespace bidwidth
