#include "sim/scenario/network/listed_bidders.hpp"

#include "sim/formats/names.hpp"
#include "sim/scenario/bidder_list.hpp"
#include "sim/scenario/network/bidder_attributes.hpp"
#include "sim/scenario/network/market_reader.hpp"
#include "sim/scenario/network/plain_rows.hpp"
#include "sim/scenario/network/request_log.hpp"

namespace bidwidth {
namespace {

std::vector<NodeId> read_terminals(const Fields& bidder, const NetworkMarket& market,
                                   const Names& nodes) {
    const std::string& user = bidder.owner();
    const bool as_pair = bidder.has("source") || bidder.has("target");
    if (!as_pair && !bidder.has("terminals"))
        bidder.reject("missing_key",
                      "`terminals` is missing from {}; add it, or `source` and "
                      "`target`. Beside `file`, `columns` can name those",
                      user);
    const Field first = bidder.require(as_pair ? "source" : "terminals");
    std::vector<std::size_t> positions;
    if (as_pair) {
        if (bidder.has("terminals")) bidder.one_of({"terminals", "source"});
        positions = {nodes.look_up(first.value, user),
                     nodes.look_up(bidder.require("target").value, user)};
    } else {
        positions = read_name_list(first, nodes, user);
    }
    if (positions.size() < 2) {
        first.value.reject("one_terminal", "{} needs two terminals or more, not {}", user,
                           positions.size());
    }
    check_group_size(positions.size(), market, first.value);
    std::vector<NodeId> terminals;
    terminals.reserve(positions.size());
    for (const std::size_t position : positions) terminals.push_back(static_cast<NodeId>(position));

    std::ranges::sort(positions);
    if (const auto twice = std::ranges::adjacent_find(positions); twice != positions.end()) {
        first.value.reject("terminal_twice",
                           "{} names the terminal {} twice; terminals must differ", user,
                           in_quotes(market.topology.nodes[static_cast<NodeId>(*twice)].name));
    }
    return terminals;
}

BidderKeys keys_of_listed_bidders(bool has_classes) {
    BidderKeys keys = with_attribute_columns({{"terminals", "source", "target"},
                                              {"demand", "value"},
                                              {"demand", "value"},
                                              {{"from", "source"},
                                               {"src", "source"},
                                               {"to", "target"},
                                               {"dst", "target"},
                                               {"destination", "target"}}});
    keys.numbers.emplace_back("volume");
    keys.advice_if_missing = ". Beside `file`, `columns` can name it; or `classes` can fill it in";
    keys.advice_on_a_status = ". Every row is a bid, so remove any that were cancelled";
    keys.usual_names = {
        {"serviceclass", "class"},  {"trafficclass", "class"},    {"tier", "class"},
        {"customerid", "customer"}, {"customername", "customer"}, {"client", "customer"},
        {"tenant", "customer"}};
    keys.dispensable = {"id", "customer"};
    if (has_classes) keys.required.clear();
    if (!has_classes) keys.dispensable.emplace_back("class");
    return keys;
}

void check_the_service(const Fields& fields, const Bidder& bidder, const NetworkMarket& market) {
    if (bidder.request.terminals.size() == 2) return;
    const auto refuse = [&](std::string_view key) -> void {
        if (fields.has(key)) refuse_service_for_a_group(fields, key, market);
        fields.reject("group_service",
                      "bidder {} is a group, and cannot have the `{}` of its class",
                      in_quotes(bidder.name), key);
    };
    if (market.split_groups) return;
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
    const auto read_bidder = [&](std::string id, const Fields& fields) -> void {
        end_the_survey();
        const TimeReader& times = survey.reader();
        const BidderClasses::Class* const own = classes->class_of(fields);
        Bidder bidder;
        bidder.request = {read_terminals(fields, market, nodes), classes->demand_of(fields, own)};
        bidder.name = std::move(id);
        if (const std::optional<Field> volume = fields.find("volume")) {
            fields.one_of({"duration", "volume"});
            bidder.duration = times.duration_of_volume(*volume, bidder.request.demand);
            bidder.is_pausable = market.has_transfers = true;
        }
        read_attributes(fields, times, bidder);
        if (own != nullptr) classes->fill_attributes(fields, *own, bidder);
        if (bidder.is_a_booking()) complete_the_booking(fields, times, market, bidder);
        bidder.request.value = classes->value_for(fields, own, bidder);
        check_the_service(fields, bidder, market);
        bidders.add(bidder);
    };
    std::optional<PlainRows> plain_rows;
    const auto read_quickly = [&](std::string_view id, std::span<const ColumnName> columns,
                                  const Row& row) -> bool {
        if (!plain_rows) plain_rows.emplace(columns, nodes, survey.reader());
        Bidder* const bidder = plain_rows->read(row);
        if (bidder == nullptr) return false;
        bidder->name = id;
        bidders.add(*bidder);
        return true;
    };
    RequestLog log{survey, reading.notes};
    read_bidder_list(scenario, keys_of_listed_bidders(scenario.has("classes")), reading,
                     read_bidder, &log,
                     scenario.has("classes") ? QuickBidderReader{} : read_quickly);
    end_the_survey();
    return bidders.finish();
}

} // namespace bidwidth
