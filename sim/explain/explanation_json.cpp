#include "sim/explain/narration.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

namespace bidwidth {
namespace {

using Json = nlohmann::ordered_json;

/// Text, if it is beyond a double.
Json json_of(WideFloat number) {
    const auto plain = static_cast<double>(number);
    return std::isnormal(plain) || number == WideFloat{} ? Json(plain) : Json(price_text(number));
}

Json json_of(std::optional<Money> amount) {
    return amount && std::isfinite(*amount) ? Json(*amount) : Json{};
}

Json json_of(const Explanation& told, const Explanation::Prize& prize) {
    return {{"bidder", told.bids[prize.bidder].name},
            {"value", prize.value},
            {"route", prize.parts},
            {"path", prize.text}};
}

Json steps_of(const Explanation& told) {
    Json steps = Json::array();
    auto prize = told.step_prizes.begin();
    for (const Story::Step& step : told.story.steps) {
        Json& one = steps.emplace_back(Json{{step.award ? "iteration" : "tick", step.number}});
        if (step.award) {
            one.update(json_of(told, *prize++));
            one["route_price"] = json_of(step.route_price);
            one["ratio"] = json_of(step.ratio);
        }
        for (const auto& [bidder, quote] : step.leavers)
            one["leavers"].push_back({{"bidder", told.bids[bidder].name}, {"quote", quote}});
        one["prices"] = Json::array();
        for (const auto& [link, before, after] : step.moves)
            one["prices"].push_back({{"link", told.places[link].name},
                                     {"before", json_of(before)},
                                     {"after", json_of(after)}});
        if (told.story.limit)
            one["stop_test"] = {{"sum", json_of(step.price_sum)},
                                {"limit", json_of(*told.story.limit)},
                                {"stops", step.stops}};
    }
    return steps;
}

Json json_of(const Explanation& told, const Explanation::Account& account) {
    using Cause = Story::Threshold::Cause;
    const std::optional<Money> amount = account.critical.amount;
    Json json{
        {"bidder", told.bids[account.bidder].name},
        {"value", told.bids[account.bidder].value},
        {"won", account.prize.has_value()},
        {"critical_value", json_of(amount)},
        {"critical_value_known", account.critical.is_known && std::isfinite(amount.value_or(0))},
        {"rival", nullptr},
        {"iteration", nullptr}};
    if (const std::optional<Story::Threshold>& threshold = account.threshold;
        threshold && threshold->cause != Cause::reserve) {
        const bool has_a_rival =
            threshold->cause == Cause::rival || told.mechanism.trace == TraceKind::ticks;
        if (has_a_rival && threshold->rival != nobody)
            json["rival"] = told.bids[threshold->rival].name;
        json["iteration"] = threshold->step;
    }
    json["without_it"] = Json::array();
    for (const Story::Threshold& step : account.without_it) {
        json["without_it"].push_back(
            {{"iteration", step.step},
             {"rival", step.rival == nobody ? Json{} : Json(told.bids[step.rival].name)},
             {"ratio", json_of(step.rival_ratio)},
             {"route_price", json_of(step.route_price)},
             {"value_to_win", json_of(step.value)}});
    }
    if (account.prize) {
        json.update(json_of(told, *account.prize));
        json["payment"] = json_of(account.prize->payment);
        return json;
    }
    json["reason"] = name_of(account.reason);
    json["lost_to_the_stop_test"] = told.lost_to_the_stop_test();
    json["blocking_links"] = json["displaced"] = Json::array();
    for (const Explanation::Obstacle& obstacle : account.obstacles)
        json["blocking_links"].push_back(told.places[obstacle.link].name);
    for (const BidderId bidder : account.displaced)
        json["displaced"].push_back(told.bids[bidder].name);
    return json;
}

} // namespace

std::string explanation_json(const Explanation& told) {
    Json json{{"mechanism", told.mechanism.name}, {"round", told.round}};
    if (told.account) json.update(json_of(told, *told.account));
    json["step_count"] = told.story.step_count;
    json["steps"] = steps_of(told);
    json["winner_count"] = told.winner_count;
    if (!told.account) json["winners"] = Json::array();
    for (const Explanation::Prize& prize : told.winners)
        json["winners"].emplace_back(json_of(told, prize))["payment"] = json_of(prize.payment);
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace bidwidth
