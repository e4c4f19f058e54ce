#include "sim/scenario/network/listed_bidders.hpp"

#include "sim/engine/workload.hpp"
#include "sim/model/decimal.hpp"
#include "sim/scenario/bidder_list.hpp"
#include "sim/scenario/generators/generators.hpp"
#include "sim/scenario/network/market_reader.hpp"
#include "sim/scenario/network/time_survey.hpp"

namespace bidwidth {
namespace {

void read_terminals(const Record& bidder, const NetworkMarket& market, const Names& nodes,
                    std::vector<NodeId>& terminals) {
    const std::string& user = bidder.owner;
    const Field* first = bidder.find("terminals");
    if (first != nullptr) {
        bidder.refuse_both("terminals", bidder.has("source") ? "source" : "target");
        for (const std::size_t position : read_name_list(*first, nodes, user))
            terminals.push_back(static_cast<NodeId>(position));
    } else if (bidder.has("source") || bidder.has("target")) {
        first = &bidder.require("source");
        for (const Field* const end : {first, &bidder.require("target")})
            terminals.push_back(static_cast<NodeId>(nodes.look_up(end->value, user)));
    } else {
        bidder.where.reject(
            "missing_key",
            "`terminals` is missing from {}; add it, or `source` and `target`. Beside `file`, "
            "`columns: {{source: HEADING, target: HEADING}}` names those",
            user);
    }
    if (terminals.size() == 2 && terminals[0] != terminals[1]) return;
    if (terminals.size() < 2)
        first->value.reject("one_terminal", "{} needs two terminals or more, not {}", user,
                            terminals.size());
    check_group_size(terminals.size(), market, first->value);
    std::vector<NodeId> sorted = terminals;
    std::ranges::sort(sorted);
    if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end())
        first->value.reject("terminal_twice",
                            "{} names the terminal {} twice; terminals must differ", user,
                            in_quotes(market.topology.nodes[*twice].name));
}

/// The times between which a bidder wants the network.
struct AskedWindow {
    std::optional<TimeReader::Moment> opens;
    std::optional<TimeReader::Moment> closes;

    /// `start` and `end` are the window unless `earliest` and `deadline` give another. The time
    /// between them is the duration, unless the bidder has a shorter one.
    AskedWindow(const Record& fields, const TimeReader& times, Bidder& bidder) {
        const auto take = [&](std::string_view key,
                              std::optional<TimeReader::Moment>& moment) -> void {
            if (const Field* const field = fields.find(key)) moment = times.any_moment(*field);
        };
        take("start", opens);
        take("end", closes);
        if (opens && closes) {
            const Time between = TimeReader::time_between(*opens, *closes);
            const bool has_its_own = bidder.duration != Time::never() || fields.has("duration");
            // A log with all three has often rounded the duration up.
            const bool is_rounded = bidder.duration > between && bidder.duration / between < 1.02 &&
                                    fields.has("duration");
            if (!has_its_own || is_rounded) bidder.duration = between;
        }
        take("earliest", opens);
        take("deadline", closes);
        if (opens) bidder.earliest = opens->time;
        if (closes) bidder.deadline = closes->time;
    }

    void fit(const Record& fields, Time round_length, Bidder& bidder) const {
        // Dates and durations are each rounded to a tick, so start + duration may miss the end by
        // this much.
        constexpr Time rounding_of_dates = Time::from_ticks(2);
        const Time from = bidder.earliest.value_or(bidder.arrival);
        if (!opens && *bidder.deadline <= from)
            closes->field->expected(
                fmt::format("after time {}, when its window opens", to_decimal(from)));
        const Time open_for =
            opens ? TimeReader::time_between(*opens, *closes) : *bidder.deadline - from;
        if (bidder.duration == Time::never() && !fields.has("duration")) {
            const Time begins = bidder.earliest.value_or(auction_after(from, round_length));
            bidder.duration =
                opens || begins >= *bidder.deadline ? open_for : *bidder.deadline - begins;
        } else if (bidder.duration > open_for + rounding_of_dates) {
            closes->field->value.reject(
                "short_window",
                "bidder {} needs {}, but its window lasts only {:.6g} time units; give it a later "
                "deadline{}",
                in_quotes(bidder.name),
                bidder.duration == Time::never()
                    ? "the network for ever"
                    : fmt::format("a time of {:.6g}", bidder.duration.units()),
                open_for.units(), fields.has("duration") ? "" : ", or a higher demand");
        }
        bidder.duration = std::min(bidder.duration, open_for);
    }
};

void check_the_booking(const Record& fields, const Bidder& bidder, const NetworkMarket& market) {
    std::string fault;
    if (ends_too_late(window_of(bidder, market)))
        fault = fmt::format("ends beyond time {}; use a larger unit of time", Time::max_units);
    if (bidder.duration == Time::never() && (bidder.is_pausable || bidder.slack))
        fault = "lasts for ever, so it can neither pause nor have slack; give it a duration or a "
                "volume";
    if (!fault.empty())
        fields.where.reject("bad_booking", "bidder {} {}", in_quotes(bidder.name), fault);
}

void check_the_service(const Record& fields, const Bidder& bidder, const NetworkMarket& market) {
    if (bidder.request.terminals.size() == 2 || market.split_groups) return;
    const auto refuse = [&](std::string_view key) -> void {
        if (fields.has(key)) refuse_service_for_a_group(fields.require(key), key);
        fields.where.reject("group_service",
                            "bidder {} is a group, and cannot have the `{}` of its class",
                            in_quotes(bidder.name), key);
    };
    if (bidder.request.service.is_bounded()) refuse("max_delay");
    if (bidder.max_stretch) refuse("max_stretch");
    if (bidder.request.service.is_protected) refuse("protected");
}

} // namespace

const TimeReader& settle_time(Fields& scenario, TimeSurvey& survey, NetworkMarket& market) {
    const TimeReader& times = survey.reader();
    market.dating = times.dating;
    market.rounding = times.rounding();
    market.origin_is_from_arrivals = survey.source_of_the_origin() == TimeSurvey::Role::arrival;
    market.origin_is_from_windows = survey.source_of_the_origin() == TimeSurvey::Role::window;
    if (const std::optional<Field> length = scenario.find("round_length"))
        market.round_length = times.round_length(*length);
    return times;
}

PackedBidders read_listed_bidders(Fields& scenario, NetworkMarket& market, TimeSurvey& survey,
                                  Seed seed, Reading& reading) {
    Names nodes{"node"};
    for (const Node& node : market.topology.nodes) nodes.add(node.name, {});
    PackedBidders::Packer bidders;
    std::optional<BidderClasses> classes;
    const auto end_the_survey = [&]() -> void {
        if (!classes) classes.emplace(scenario, settle_time(scenario, survey, market), seed);
    };
    const Bidder blank{};
    Bidder bidder; // reused, like the record
    const auto read_bidder = [&](std::string_view id, const Record& fields) -> void {
        end_the_survey();
        const TimeReader& times = survey.reader();
        const BidderClasses::Class* const own = classes->class_of(fields);
        bidder = blank;
        bidder.name = id;
        read_terminals(fields, market, nodes, bidder.request.terminals);
        bidder.request.demand = classes->demand_of(fields, own);
        fields.refuse_both("duration", "volume");
        // A log's `size` is a volume only where the row does not say how long it lasts.
        if (const Field* const volume =
                fields.find(fields.has("volume") || fields.has("duration") ? "volume" : "size")) {
            bidder.duration = times.duration_of_volume(*volume, bidder.request.demand);
            bidder.is_pausable = market.has_transfers = true;
        }
        read_attributes(fields, times, bidder);
        const AskedWindow window{fields, times, bidder};
        if (own != nullptr) classes->fill_attributes(fields, *own, bidder);
        if (window.closes) window.fit(fields, market.round_length, bidder);
        if (bidder.is_a_booking()) check_the_booking(fields, bidder, market);
        bidder.request.value = classes->value_for(fields, own, bidder);
        check_the_service(fields, bidder, market);
        bidders.add(bidder);
    };
    read_bidder_list(scenario, request_columns(scenario.has("classes")), reading, read_bidder,
                     &survey);
    end_the_survey();
    return bidders.finish();
}

} // namespace bidwidth
