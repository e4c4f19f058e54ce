#include "sim/plugin/protocol.hpp"

#include "sim/model/printable.hpp"
#include "sim/plugin/holds.hpp"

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
    const auto or_null = [is_finite = needed.has_value()](PeriodIndex number) -> std::string {
        return is_finite ? std::to_string(number) : "null";
    };
    fmt::format_to(std::back_inserter(line), R"(,"first_round":{},"last_round":{},"rounds":{})",
                   range.first, or_null(range.last.value_or(0)), or_null(needed.value_or(0)));
    fmt::format_to(std::back_inserter(line), R"(,"window":[{},{}])",
                   to_decimal(Time::from_ticks(window.earliest)),
                   needed ? to_decimal(Time::from_ticks(window.deadline)) : "null");
}

void append_rooms(const LinkBandwidths& rooms, std::string& line) {
    line += '[';
    for (const Bandwidth room : rooms) line += to_decimal(room) + ',';
    line.back() = ']';
}

void append_calendar(const Round& round, std::string& line) {
    line += R"(,"calendar":[)";
    for (const auto& [from, rooms] : calendar_of(round)) {
        fmt::format_to(std::back_inserter(line), R"({{"round":{},"available":)",
                       (from / round.period().ticks()) + 1);
        append_rooms(rooms, line);
        line += "},";
    }
    line.back() = ']';
    line += R"(,"timeline":[)";
    for (const auto& [from, rooms] : timeline_of(round)) {
        fmt::format_to(std::back_inserter(line), R"({{"time":{},"available":)",
                       to_decimal(Time::from_ticks(from)));
        append_rooms(rooms, line);
        line += "},";
    }
    line.back() = ']';
}

} // namespace

bool is_sent_to_plugins(const Round& round, BidderId bidder) {
    return is_eligible(round.auction, round.auction.requests[bidder]) &&
           (round.calendar == nullptr || round.window_of(bidder).is_open());
}

bool has_bids_for_plugins(const Round& round) {
    for (const BidderId bidder : round.auction.requests.ids()) {
        if (is_sent_to_plugins(round, bidder)) return true;
    }
    return false;
}

RoundNumber round_for_plugins(const Round& round) {
    if (round.calendar == nullptr) return round.number;
    return static_cast<RoundNumber>(round.time.ticks() / round.period().ticks()) + 1;
}

LinkBandwidths available_to_plugins(const Round& round) {
    if (round.calendar == nullptr) return round.auction.available;
    LinkBandwidths least = round.auction.network->capacities();
    for (const Window& window : *round.windows) {
        if (!window.is_open()) continue;
        const LinkBandwidths own = round.calendar->least_room(first_time_in(window));
        for (const LinkId link : least.ids()) least[link] = std::min(least[link], own[link]);
    }
    return least;
}

std::vector<CalendarRow> calendar_of(const Round& round) {
    return rows_of(*round.calendar, {round.time.ticks(), for_ever}, round.period().ticks());
}

std::vector<CalendarRow> timeline_of(const Round& round) {
    Interval time{for_ever, 0};
    for (const Window& window : *round.windows) {
        if (window.is_open())
            time = {std::min(time.start, window.earliest), std::max(time.finish, window.deadline)};
    }
    return rows_of(*round.calendar, time);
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
    start["round_length"] = (first.calendar != nullptr ? first.period() : first.length).units();
    if (first.calendar != nullptr) start["bookings"] = true;
    start["parameters"] = nlohmann::ordered_json::parse(parameters.json);
    return json_text(start) + '\n';
}

/// Not through nlohmann::json, which would take most of the time that a round may cost.
std::string Protocol::auction_line(const Round& round, bool is_trial) const {
    std::string line =
        fmt::format(R"({{"type":"auction","round":{},"time":{},"trial":{},"available":)",
                    round_for_plugins(round), to_decimal(round.time), is_trial);
    const auto out = std::back_inserter(line);
    const auto close_list = [&]() -> void {
        if (line.back() == ',') line.pop_back();
        line += ']';
    };
    append_rooms(available_to_plugins(round), line);
    if (round.calendar != nullptr) append_calendar(round, line);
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
        if (round.calendar != nullptr) append_rounds(round.window_of(id), line);
        line += "},";
    }
    close_list();
    return line + "}\n";
}

} // namespace bidwidth
