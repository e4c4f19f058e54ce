#include "sim/plugin/answer.hpp"

#include "algorithms/graph/service/paths.hpp"
#include "sim/engine/bookings.hpp"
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

/// Sorted, with neighbours on one route joined. A transfer gives back the rounds that it does not
/// need.
Schedule tidied(Schedule holds, const Window& window) {
    std::ranges::stable_sort(holds, {},
                             [](const Stretch& hold) -> RoundIndex { return hold.rounds.from; });
    Schedule schedule;
    Ticks left = window.duration.value_or(1);
    for (Stretch& hold : holds) {
        if (window.may_pause() && hold.rounds.until <= window.touched().until) {
            if (left <= 0) break;
            const Ticks start = std::max(window.earliest, hold.rounds.from * window.round_length);
            hold.rounds.until = std::min(
                hold.rounds.until, rounds_between(start, start + left, window.round_length).until);
            left -= window.time_in(hold.rounds);
        }
        if (!schedule.empty() && schedule.back().rounds.until == hold.rounds.from &&
            schedule.back().route == hold.route) {
            schedule.back().rounds.until = hold.rounds.until;
        } else {
            schedule.push_back(std::move(hold));
        }
    }
    return schedule;
}

} // namespace

AnswerReader::AnswerReader(const Round& round)
    : round_{round}, links_{round.auction.available.size()},
      room_{round.goods != nullptr ? round.goods->room() : round.auction.available} {
    if (round.goods != nullptr) sale_.schedules.resize(round.bidders.size());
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
    if (round_.goods != nullptr) {
        sale_.schedules[bidder] = book(winner, bidder);
        award.route = sale_.schedules[bidder].front().route;
    } else {
        award.route = route_of(winner, request);
        take_room(award.route, request.demand);
    }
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

/// Converts the protocol's round number, which counts from 1. Empty for null.
std::optional<RoundIndex> AnswerReader::round_under(const Json& hold, const char* key) const {
    const auto round = hold.find(key);
    if (round == hold.end()) reject("missing_key", "has a hold without a `{}`", key);
    if (round->is_null()) return std::nullopt;
    const auto last = static_cast<std::uint64_t>(Time::never() / round_.length);
    if (!round->is_number_unsigned() || *round == 0 || round->get<std::uint64_t>() > last)
        reject("not_a_round", "has the `{}` {}, which is not a round number", key,
               excerpt_of(*round));
    return round->get<RoundIndex>() - 1;
}

Schedule AnswerReader::schedule_of(const Json& winner, const Request& request,
                                   const Window& window) {
    const auto holds = winner.find("holds");
    if (holds == winner.end() || holds->is_null()) {
        ++sale_.placed_for_a_plugin;
        const Placements placements = window.placements();
        return {{placements.from(placements.firsts.from), route_of(winner, request)}};
    }
    if (!holds->is_array()) reject("not_a_list", "has `holds` that are not a list");
    Schedule schedule;
    for (const Json& hold : *holds) {
        const std::optional<RoundIndex> first = round_under(hold, "first_round");
        const std::optional<RoundIndex> last = round_under(hold, "last_round");
        if (!first || (last && *last < *first))
            reject("reversed_hold", "has a hold that ends before it begins");
        schedule.push_back({{*first, last ? *last + 1 : no_last_round}, route_of(hold, request)});
    }
    return tidied(std::move(schedule), window);
}

Schedule AnswerReader::book(const Json& winner, BidderId bidder) {
    const CalendarGoods& goods = *round_.goods;
    const Request& request = round_.auction.requests[bidder];
    Schedule schedule = schedule_of(winner, request, goods.window_of(bidder));
    try {
        times_of(schedule, goods.window_of(bidder));
    } catch (const Infeasible& fault) {
        reject("wrong_holds", "has wrong holds: {}", fault.what());
    }
    take_room(goods.goods_of(schedule), request.demand);
    return schedule;
}

/// `parts` are distinct links, or on a calendar goods.
void AnswerReader::take_room(const Route& parts, Bandwidth demand) {
    for (const LinkId part : parts) {
        if (room_[part] >= demand) continue;
        const CalendarGoods* const goods = round_.goods;
        const LinkId link = goods != nullptr ? goods->link_of(part) : part;
        const Link& ends = round_.topology->network.links()[link];
        reject("does_not_fit",
               "does not fit: it needs {} Mb/s on link {}, from {} to {}, which has {} left{}",
               to_decimal(demand), index_of(link),
               in_quotes(round_.topology->nodes[ends.from].name),
               in_quotes(round_.topology->nodes[ends.to].name), to_decimal(room_[part]),
               goods != nullptr
                   ? fmt::format(" in round {}", goods->rounds_of(goods->slot_of(part)).from + 1)
                   : "");
    }
    for (const LinkId part : parts) room_[part] -= demand;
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
