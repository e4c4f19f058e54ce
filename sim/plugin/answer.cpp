#include "sim/plugin/answer.hpp"

#include "algorithms/graph/service/paths.hpp"
#include "sim/plugin/holds.hpp"
#include "sim/plugin/protocol.hpp"

#include <nlohmann/json.hpp>

namespace bidwidth {
namespace {

/// For messages. Lists and objects are not written out, since they may be nested to any depth.
std::string excerpt_of(const nlohmann::json& value) {
    constexpr std::size_t longest = 60;
    if (value.is_number_float() && !std::isfinite(value.get<double>()))
        return fmt::format("{}", value.get<double>());
    return value.is_structured() ? fmt::format("an {}", value.type_name())
                                 : json_text(value).substr(0, longest);
}

} // namespace

AnswerReader::AnswerReader(const Round& round)
    : round_{round}, links_{round.auction.available.size()}, room_{round.auction.available} {
    if (round.calendar != nullptr) calendar_ = round.calendar->draft();
    open_bids_.reserve(round.bidders.size());
    for (const BidderId bidder : round.auction.requests.ids()) {
        if (is_sent_to_plugins(round, bidder))
            open_bids_.emplace(round.bidders[index_of(bidder)].name, bidder);
    }
}

void AnswerReader::read(const Json& winner) {
    const auto id = winner.find("id");
    if (id == winner.end() || !id->is_string())
        throw PluginFault{"no_winner_id", "a winner has no `id` that is a string"};
    name_ = &id->get_ref<const std::string&>();
    const auto bid = open_bids_.find(*name_);
    if (bid == open_bids_.end()) reject("unknown_winner", "is not among the bids");
    if (bid->second == nobody) reject("winner_twice", "is listed twice");
    const BidderId bidder = bid->second;
    const Request& request = round_.auction.requests[bidder];
    Award award{bidder, {}, payment_of(winner)};
    if (calendar_) award.schedule = schedule_of(winner, request, round_.window_of(bidder));
    award.route = calendar_ ? award.schedule.front().route : route_of(winner, request);
    take_room(round_.holds_of(award), request.demand);
    bid->second = nobody;
    sale_.allocation.push_back(std::move(award));
}

Route AnswerReader::links_under(const Json& winner, const char* key) const {
    const auto list = winner.find(key);
    if (list == winner.end() || list->is_null()) return {};
    if (!list->is_array()) reject("not_a_route", "has a `{}` that is not a list of links", key);
    Route links;
    links.reserve(list->size());
    for (const Json& link : *list) {
        if (!link.is_number_unsigned() || link.get<std::uint64_t>() >= links_)
            reject("unknown_link", "has {} in its `{}`; links are positions from 0 to {}",
                   excerpt_of(link), key, links_ - 1);
        links.push_back(static_cast<LinkId>(link.get<std::uint64_t>()));
    }
    if (links.size() > links_)
        reject("long_route", "has more links in its `{}` than the network has", key);
    return links;
}

Route AnswerReader::route_of(const Json& winner, const Request& request) const {
    const Network& network = round_.topology->network;
    Route route = links_under(winner, "route");
    const Route backup =
        from_the_source_on(network, links_under(winner, "backup_route"), request.terminals.front());
    if (!backup.empty() && !request.service.is_protected)
        reject("stray_backup", "has a `backup_route`, but is not protected");
    // A valid route in order is taken as it is. A protected one may then end with its backup.
    if (backup.empty() && fault_of(network, route, request).empty()) return route;
    route = from_the_source_on(network, std::move(route), request.terminals.front());
    const Request one_path{request.terminals, {}, 0, 0, {request.service.max_delay}};
    std::string_view fault = fault_of(network, route, one_path);
    route.insert(route.end(), backup.begin(), backup.end());
    if (fault.empty() && request.service.is_protected) fault = fault_of(network, route, request);
    if (!fault.empty()) reject("wrong_route", "has a wrong route: {}", fault);
    return route;
}

std::optional<Money> AnswerReader::payment_of(const Json& winner) const {
    const auto payment = winner.find("payment");
    if (payment == winner.end() || payment->is_null()) return std::nullopt;
    if (!payment->is_number() || std::isnan(payment->get<Money>()) || payment->get<Money>() < 0 ||
        payment->get<Money>() > max_value)
        reject("bad_payment", "has the payment {}, which is not a number from 0 to {}",
               excerpt_of(*payment), max_value);
    return payment->get<Money>();
}

/// Empty for null.
std::optional<PeriodIndex> AnswerReader::round_under(const Json& hold, const char* key) const {
    const auto round = hold.find(key);
    if (round == hold.end()) reject("missing_key", "has a hold without a `{}`", key);
    if (round->is_null()) return std::nullopt;
    const auto last = static_cast<std::uint64_t>(Time::never() / round_.period());
    if (!round->is_number_unsigned() || *round == 0 || round->get<std::uint64_t>() > last)
        reject("not_a_round", "has the `{}` {}, which is not a round number", key,
               excerpt_of(*round));
    return round->get<PeriodIndex>();
}

/// Null is for ever.
Ticks AnswerReader::time_under(const Json& hold, const char* key) const {
    const auto time = hold.find(key);
    if (time == hold.end() || time->is_null()) return for_ever;
    if (!time->is_number() || std::isnan(time->get<double>()) || time->get<double>() < 0)
        reject("not_a_time", "has the `{}` {}, which is not a time", key, excerpt_of(*time));
    return Time::from_units(std::min<double>(time->get<double>(), Time::max_units)).ticks();
}

/// Exact times count if they lie in the hold's rounds, or if it names none.
Interval AnswerReader::time_of_a_hold(const Json& hold) const {
    const Interval exact{time_under(hold, "start"), time_under(hold, "finish")};
    const bool has_times = exact.start != for_ever;
    Interval time = exact;
    if (!has_times || !hold.value("first_round", Json{}).is_null()) {
        const std::optional<PeriodIndex> first = round_under(hold, "first_round");
        if (!first) reject("missing_key", "has a hold without a `first_round` or a `start`");
        time = time_of({*first, round_under(hold, "last_round")}, round_.period().ticks());
        if (has_times && exact.within(time) == exact) time = exact;
    }
    if (time.length() <= 0) reject("reversed_hold", "has a hold that ends before it begins");
    return time;
}

Schedule AnswerReader::schedule_of(const Json& winner, const Request& request,
                                   const Window& window) {
    const auto holds = winner.find("holds");
    if (holds == winner.end() || holds->is_null()) {
        return {{window.from(window.earliest), route_of(winner, request)}};
    }
    if (!holds->is_array()) reject("not_a_list", "has `holds` that are not a list");
    Schedule schedule;
    for (const Json& hold : *holds) {
        const Interval time = time_of_a_hold(hold);
        schedule.push_back({time, route_of(hold, request)});
    }
    schedule = place_within(std::move(schedule), window, request.demand, calendar());
    if (const std::string_view fault = fault_of(schedule, window); !fault.empty())
        reject("wrong_holds", "has wrong holds: {}", fault);
    return schedule;
}

LinkBandwidths AnswerReader::room_for(BidderId bidder) const {
    return calendar_ ? calendar_->least_room(first_time_in(round_.window_of(bidder))) : room_;
}

void AnswerReader::take_room(const Schedule& schedule, Bandwidth demand) {
    for (const auto& [time, route] : schedule) {
        for (const LinkId link : route) {
            const Bandwidth room = calendar_ ? calendar_->least_room(link, time) : room_[link];
            if (room >= demand) continue;
            std::string when;
            if (calendar_) {
                const Ticks full =
                    calendar_->room_on(link).first_below(time, room + Bandwidth::from_bps(1));
                when = fmt::format(" in round {}, at time {}", (full / round_.period().ticks()) + 1,
                                   to_decimal(Time::from_ticks(full)));
            }
            const Link& ends = round_.topology->network.links()[link];
            reject("does_not_fit",
                   "does not fit: it needs {} Mb/s on link {}, from {} to {}, which has {} left{}",
                   to_decimal(demand), index_of(link),
                   in_quotes(round_.topology->nodes[ends.from].name),
                   in_quotes(round_.topology->nodes[ends.to].name), to_decimal(room), when);
        }
    }
    for (const Stretch& stretch : schedule) {
        if (calendar_) {
            calendar_->hold(stretch, demand);
        } else {
            for (const LinkId link : stretch.route) room_[link] -= demand;
        }
    }
}

Sale read_answer(const std::string& line, const Round& round) {
    const nlohmann::json answer = nlohmann::json::parse(line, nullptr, false);
    if (answer.is_discarded())
        throw PluginFault{"not_json",
                          "its answer is not JSON: {}; anything else belongs on standard error",
                          in_quotes(line)};
    const auto winners = answer.find("winners");
    if (winners == answer.end() || !winners->is_array())
        throw PluginFault{"no_winners",
                          "its answer has no list of `winners`: {}; answer only `auction` messages",
                          in_quotes(line)};
    AnswerReader reader{round};
    for (const nlohmann::json& winner : *winners) reader.read(winner);
    return std::move(reader).sale();
}

} // namespace bidwidth
