#include "sim/plugin/protocol.hpp"

#include "sim/model/printable.hpp"

#include <nlohmann/json.hpp>

namespace bidwidth {
namespace {

void append_attributes(const Bidder& bidder, std::string& line) {
    for (const auto& [key, value] : attributes_for_plugins(bidder)) {
        std::string text = scenario_text(value);
        if (std::holds_alternative<Label>(value)) text = json_text(nlohmann::json(text));
        line.append(",\"").append(key).append("\":").append(text == "inf" ? "null" : text);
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

bool is_sent_to_plugins(const Round& round, BidderId bidder) {
    return is_eligible(round.auction, round.auction.requests[bidder]) &&
           (round.goods == nullptr || round.goods->window_of(bidder).is_open());
}

bool has_bids_for_plugins(const Round& round) {
    for (const BidderId bidder : round.auction.requests.ids()) {
        if (is_sent_to_plugins(round, bidder)) return true;
    }
    return false;
}

LinkBandwidths residual_for(const Round& round, const LinkBandwidths& room, BidderId bidder) {
    if (round.goods == nullptr) return room;
    const Placements placements = round.goods->window_of(bidder).placements();
    return round.goods->least_in(room,
                                 round.goods->slots_of(placements.from(placements.firsts.from)));
}

LinkBandwidths available_to_plugins(const Round& round) {
    if (round.goods == nullptr) return round.auction.available;
    const CalendarGoods& goods = *round.goods;
    LinkBandwidths least = round.auction.network->capacities();
    for (const BidderId bidder : round.auction.requests.ids()) {
        if (!goods.window_of(bidder).is_open()) continue;
        const LinkBandwidths own = residual_for(round, goods.room(), bidder);
        for (const LinkId link : least.ids()) least[link] = std::min(least[link], own[link]);
    }
    return least;
}

Calendar::Rows calendar_of(const Round& round) {
    const auto now = static_cast<RoundIndex>(round.number) - 1;
    const Calendar::Rows& booked = round.calendar->rows();
    Calendar::Rows rows{booked.upper_bound(now + 1), booked.end()};
    rows.emplace(now, round.auction.available);
    rows.emplace(now + 1, round.calendar->room_in(now + 1));
    return rows;
}

RoundsWanted rounds_wanted_in(const Window& window) {
    if (!window.may_pause()) {
        const Placements placements = window.placements();
        return {{placements.firsts.from, placements.from(placements.firsts.until - 1).until},
                placements.length};
    }
    const Ticks length = window.round_length;
    const Ticks duration = window.duration.value();
    const Rounds range =
        window.whole().size() * length >= duration ? window.whole() : window.touched();
    const Ticks outside = (range.size() * length) - window.time_in(range);
    return {range, rounds_between(0, duration + outside, length).size()};
}

Protocol::Protocol(const Topology& topology) : topology_{&topology} {
    for (const Node& node : topology.nodes) node_names_.add(json_text(nlohmann::json(node.name)));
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
    return json_text(start) + '\n';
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
        fmt::format_to(out, R"({{"id":{},"terminals":[)", json_text(nlohmann::json(bidder.name)));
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
