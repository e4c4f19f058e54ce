#include "sim/model/printable.hpp"
#include "sim/views/explain/explain.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

namespace bidwidth {
namespace {

using Json = nlohmann::ordered_json;

/// A number, or a string if the price is beyond a double's range.
Json json_of(WideFloat number) {
    const auto plain = static_cast<double>(number);
    return std::isnormal(plain) || number == WideFloat{} ? Json(plain) : Json(price_text(number));
}

Json json_of(std::optional<Money> amount) {
    return amount && std::isfinite(*amount) ? Json(*amount) : Json{};
}

Json json_of(const Explanation& explanation, const Explanation::Prize& prize) {
    Json json{{"bidder", explanation.bids[prize.bidder].name},
              {"value", prize.value},
              {"route", prize.parts},
              {"path", prize.text}};
    for (const HoldRecord& hold : prize.holds)
        json["holds"].push_back(
            {{"start", hold.start.units()},
             {"finish", hold.finish == Time::never() ? Json{} : Json(hold.finish.units())},
             {"route", hold.route},
             {"backup_route", hold.backup_route}});
    return json;
}

Json steps_of(const Explanation& explanation) {
    Json steps = Json::array();
    auto prize = explanation.step_prizes.begin();
    for (const Story::Step& step : explanation.story.steps) {
        Json& one = steps.emplace_back(Json{{step.award ? "iteration" : "tick", step.number}});
        if (step.award) {
            one.update(json_of(explanation, *prize++));
            one["route_price"] = json_of(step.route_price);
            one["ratio"] = json_of(step.ratio);
            one["rivals"] = Json::array();
            for (const auto& [bidder, ratio] : step.rivals)
                one["rivals"].push_back(
                    {{"bidder", explanation.bids[bidder].name}, {"ratio", json_of(ratio)}});
        }
        for (const auto& [bidder, quote] : step.leavers)
            one["leavers"].push_back({{"bidder", explanation.bids[bidder].name}, {"quote", quote}});
        one["prices"] = Json::array();
        for (const auto& [link, before, after] : step.moves)
            one["prices"].push_back({{"link", explanation.places[link].name},
                                     {"before", json_of(before)},
                                     {"after", json_of(after)}});
        if (explanation.story.limit)
            one["stop_test"] = {{"sum", json_of(step.price_sum)},
                                {"limit", json_of(*explanation.story.limit)},
                                {"stops", step.stops}};
    }
    return steps;
}

Json json_of(const Explanation& explanation, const Story::Rounding& rounding) {
    Json json{{"scale", rounding.scale ? Json(*rounding.scale) : Json{}},
              {"step", rounding.step},
              {"chosen", rounding.is_chosen},
              {"selection", Json::array()},
              {"rounded", Json::array()}};
    for (const BidderId bidder : rounding.selection)
        json["selection"].push_back(explanation.bids[bidder].name);
    for (const BidderId bidder :
         IdRange<BidderId>{std::min(rounding.steps.size(), explanation.story.most_steps)})
        json["rounded"].push_back({{"bidder", explanation.bids[bidder].name},
                                   {"steps", json_of(rounding.steps[bidder])}});
    return json;
}

Json json_of(const Explanation& explanation, const Explanation::Account& account) {
    using Cause = Story::Threshold::Cause;
    const std::optional<Money> amount = account.critical.amount;
    Json json{
        {"bidder", explanation.bids[account.bidder].name},
        {"value", explanation.bids[account.bidder].value},
        {"won", account.prize.has_value()},
        {"critical_value", json_of(amount)},
        {"critical_value_known", account.critical.is_known && std::isfinite(amount.value_or(0))},
        {"rival", nullptr},
        {"iteration", nullptr}};
    if (const std::optional<Story::Threshold>& threshold = account.threshold;
        threshold && threshold->cause != Cause::reserve) {
        const bool has_a_rival =
            threshold->cause == Cause::rival || explanation.mechanism.trace == TraceKind::ticks;
        if (has_a_rival && threshold->rival != nobody)
            json["rival"] = explanation.bids[threshold->rival].name;
        json["iteration"] = threshold->step;
    }
    if (account.offer) {
        Json& quote = json["quote"] = json_of(explanation, *account.offer);
        quote["price"] = json_of(account.offer->payment);
        quote["links"] = Json::array();
        for (const Explanation::QuotePart& part : account.quote)
            quote["links"].push_back({{"link", explanation.places[part.link].name},
                                      {"price", part.price},
                                      {"dearest", part.dearest_time},
                                      {"booked_share", part.booked_share}});
    }
    json["without_it"] = Json::array();
    for (const Story::Threshold& step : account.without_it) {
        json["without_it"].push_back(
            {{"iteration", step.step},
             {"rival", step.rival == nobody ? Json{} : Json(explanation.bids[step.rival].name)},
             {"ratio", json_of(step.rival_ratio)},
             {"route_price", json_of(step.route_price)},
             {"value_to_win", json_of(step.value)}});
    }
    if (account.prize) {
        json.update(json_of(explanation, *account.prize));
        json["payment"] = json_of(account.prize->payment);
        return json;
    }
    json["reason"] = name_of(account.reason);
    json["lost_to_the_stop_test"] = explanation.lost_to_the_stop_test();
    json["blocking_links"] = json["displaced"] = Json::array();
    for (const Explanation::Obstacle& obstacle : account.obstacles)
        json["blocking_links"].push_back(explanation.places[obstacle.link].name);
    for (const BidderId bidder : account.displaced)
        json["displaced"].push_back(explanation.bids[bidder].name);
    return json;
}

} // namespace

std::string explanation_json(const Explanation& explanation) {
    Json json{{"mechanism", explanation.mechanism.name}, {"round", explanation.round}};
    if (explanation.account) json.update(json_of(explanation, *explanation.account));
    json["step_count"] = explanation.story.step_count;
    json["steps"] = steps_of(explanation);
    for (const Story::Rounding& rounding : explanation.story.roundings)
        json["roundings"].push_back(json_of(explanation, rounding));
    json["winner_count"] = explanation.winner_count;
    if (!explanation.account) json["winners"] = Json::array();
    for (const Explanation::Prize& prize : explanation.winners)
        json["winners"].emplace_back(json_of(explanation, prize))["payment"] =
            json_of(prize.payment);
    return json_text(json, 2) + '\n';
}

} // namespace bidwidth
