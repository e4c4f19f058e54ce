#include "sim/scenario/one_shot/one_shot_reader.hpp"

#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// The last is the value or the cost.
InputColumns bidder_columns(Market market) {
    using enum CellKind;
    constexpr auto required = Presence::required;
    const InputColumn worth{facts_of(market).is_reverse ? "cost" : "value", money, required};
    switch (market) {
    case Market::multi_unit:
    case Market::procurement: return {{"quantity", rate, required}, worth};
    case Market::scheduling:
    case Market::tardiness:
        return {{"time", duration, required}, {"deadline", duration, required}, worth};
    case Market::assignment: return {{"sizes", text, required}, worth};
    case Market::combinatorial: return {{"bundle", text, required}, {"xor"}, worth};
    default:
        return {{"from", text, required},
                {"to", text, required},
                {"length", money, required},
                worth}; // in any unit
    }
}

/// If the file is in CATS format, replaces its name in the scenario with its goods and bidders.
void take_in_cats(Fields& scenario, const Field& name, Reading& reading) {
    const TextFile& file =
        reading.open(read_path(name), name.value.where(), scenario.require("bidders").value);
    if (!looks_like_cats(file.text)) return;
    const CatsAuction auction = read_cats(file, reading.notes);
    if (InputFiles::Conversion* const own =
            reading.files->conversion_for(read_path(name), FileRole::bidders, ""))
        *own = [auction = auction]() -> std::string {
            OwnTableWriter table;
            for (const Value& bidder : auction.bidders.items()) table.add(bidder);
            return table.text(Value::map({entry("goods", auction.goods)}));
        };
    if (!scenario.has("goods")) scenario.resolve("goods", auction.goods);
    scenario.resolve("bidders", auction.bidders);
}

/// Spells `goods: 3` out as g0, g1 and g2.
void number_the_goods(Fields& scenario) {
    const Field goods = scenario.require("goods");
    if (!parse_number(goods.value.text())) return;
    std::vector<Value> names(read_whole(goods, 1, limits::nodes));
    for (std::size_t good = 0; good < names.size(); ++good)
        names[good] = Value::text(fmt::format("g{}", good), goods.value.where());
    scenario.resolve("goods", Value::list(std::move(names)));
}

} // namespace

Billionths read_billionths(const Field& field) {
    const std::string_view text = trimmed(field.value.text());
    const bool has_a_unit = !text.empty() && is_digit(text[0]) && text.back() > '9';
    if (has_a_unit)
        return Billionths{read_bandwidth(field).bps()} * (billion / Bandwidth::bps_per_mbps);
    const Extended number = read_precisely(field);
    if (number > 1e18) field.expected("at most 1e18");
    const Billionths whole = number.truncated();
    return (whole * billion) + ((number - Extended::of_whole(whole)) * 1e9).nearest();
}

Amount AmountReader::read(const Field& field) {
    Billionths amount = read_billionths(field);
    if (settled_) return static_cast<Amount>(amount / unit_);
    total_ += amount;
    while (amount > 0) amount = std::exchange(unit_, amount) % amount;
    return 1;
}

Amount AmountReader::read_positive(const Field& field) {
    if (read_billionths(field) == 0) field.expected("positive, and at least 1e-9");
    return read(field);
}

Billionths AmountReader::settle(const Location& market) {
    settled_ = true;
    if (unit_ == 0) unit_ = billion;
    if (total_ / unit_ >= max_total_amount)
        market.reject("amounts_too_fine",
                      "the amounts add up to more than 4e18 times their greatest common divisor, "
                      "{}; round them",
                      to_decimal(MarketAmount{unit_}));
    return unit_;
}

Words one_shot_keys(Market market) {
    switch (market) {
    case Market::multi_unit: return {"bidders", "supply"};
    case Market::procurement: return {"bidders", "need", "max_cost"};
    case Market::scheduling: return {"bidders"};
    case Market::tardiness: return {"bidders", "max_cost"};
    case Market::constrained_path:
        return {"bidders", "source", "target", "max_length", "directed", "max_cost"};
    case Market::constrained_tree: return {"bidders", "max_length", "max_cost"};
    case Market::assignment: return {"bidders", "bins"};
    default: return {"bidders", "goods", "supply", "max_quantity"};
    }
}

OneShotMarket read_one_shot_market(Market kind, Fields& scenario, Seed seed, Reading& reading) {
    if (kind == Market::constrained_path) scenario.get_or("directed", "false");
    if (kind == Market::combinatorial) scenario.get_or("max_quantity", "1");
    const InputColumns keys = bidder_columns(kind);
    const std::optional<Field> source =
        find_bidder_source(scenario.require("bidders"), {"file", "generate"});
    if (source && source->name == "generate") {
        if (kind == Market::combinatorial) number_the_goods(scenario);
        scenario.resolve("bidders",
                         draw_bidders({source->value, "the generated bidders"}, kind, keys,
                                      read_place_names(scenario, kind), seed, reading));
    } else if (source && kind == Market::combinatorial) {
        take_in_cats(scenario, *source, reading);
    }
    std::vector<NamedBidder> bidders;
    Words known = keys_of(keys);
    known.emplace_back("id");
    read_bidder_list(scenario, keys, reading, [&](std::string_view id, const Record& row) -> void {
        const Fields fields{{row.as_a_map(), "bidder " + in_quotes(id)}, known};
        if (bidders.size() == limits::one_shot_bidders)
            fields.reject("limit", "more than the limit of {} bidders in this market",
                          limits::one_shot_bidders);
        bidders.push_back({std::string{id}, fields});
    });
    if (kind == Market::combinatorial) number_the_goods(scenario);
    // The resolved scenario always lists the bidders with their ids, since the audit edits that
    // list.
    std::vector<Value> listed;
    listed.reserve(bidders.size());
    for (const auto& [id, fields] : bidders)
        listed.push_back(fields.resolved().with("id", Value::text(id)));
    scenario.resolve("bidders", Value::list(std::move(listed)));

    OneShotMarket market;
    market.market = kind;
    if (const std::optional<Field> max_cost = scenario.find("max_cost"))
        market.max_cost = read_money(*max_cost);
    AmountReader amounts;
    read_problem(scenario, bidders, amounts, market);
    market.unit = amounts.settle(scenario.resolved().where());
    read_problem(scenario, bidders, amounts, market);
    return market;
}

} // namespace bidwidth
