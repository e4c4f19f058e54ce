#include "sim/audit/lies.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/scenario/one_shot/one_shot_reader.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

Money money_in(const Value& entry, std::string_view key) {
    return read_money({*entry.find(key), ""});
}

/// 0 for a name that is not there.
Billionths amount_in(const Value& amounts, std::string_view name) {
    const Value* const amount = amounts.find(name);
    return amount != nullptr ? read_billionths({*amount, ""}) : 0;
}

Value amounts_under(const Value& entry, std::string_view key) {
    return Value::map(named_amounts({*entry.find(key), ""}));
}

Value scaled_amount(const Value& amount, int percent) {
    constexpr Billionths finest = 1000; // 1 b/s, where it is a bandwidth
    const Billionths scaled = read_billionths({amount, ""}) * percent / 100 / finest * finest;
    return Value::text(to_decimal(MarketAmount{std::max(scaled, finest)}));
}

/// `more_is_stronger` holds for a deadline and for a supplier's quantity.
void add_amount_lies(std::vector<Lie>& lies, const Value& entry, Dimensions dimension,
                     bool more_is_stronger) {
    const std::string key = dimension.text();
    for (const int percent : {50, 90, 110, 150, 300}) {
        const Value lie = entry.with(key, scaled_amount(*entry.find(key), percent));
        lies.push_back(
            {lie, dimension, (amount_in(lie, key) > amount_in(entry, key)) == more_is_stronger});
    }
}

void add_size_lies(std::vector<Lie>& lies, const Value& entry) {
    const Value sizes = amounts_under(entry, "sizes");
    for (const auto& [bin, size] : sizes.entries()) {
        for (const int percent : {50, 150, 1000}) {
            lies.push_back(
                {entry.with("sizes", sizes.with(bin.text(), scaled_amount(size, percent))),
                 {Dimension::sizes},
                 percent < 100});
        }
    }
}

void add_bundle_lies(std::vector<Lie>& lies, const Value& entry,
                     const std::vector<std::string>& goods) {
    constexpr std::size_t most_goods_tried = 6;
    const Value bundle = amounts_under(entry, "bundle");
    for (const std::string& good : first_of(goods, most_goods_tried)) {
        const Value* const wanted = bundle.find(good);
        const Money more = wanted != nullptr ? money_in(bundle, good) + 1 : 1;
        lies.push_back({entry.with("bundle", bundle.with(good, Value::text(to_decimal(more)))),
                        {Dimension::bundle}});
    }
    for (std::size_t dropped = 0; bundle.entries().size() > 1 &&
                                  dropped < std::min(bundle.entries().size(), most_goods_tried);
         ++dropped) {
        std::vector<Value::Entry> rest{bundle.entries().begin(), bundle.entries().end()};
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(dropped));
        lies.push_back(
            {entry.with("bundle", Value::map(std::move(rest))), {Dimension::bundle}, true});
    }
}

std::vector<Lie> lies_about_the_request(const Value& entry, const OneShotMarket& market) {
    std::vector<Lie> lies;
    switch (market.market) {
    case Market::multi_unit: add_amount_lies(lies, entry, {Dimension::quantity}, false); break;
    case Market::procurement: add_amount_lies(lies, entry, {Dimension::quantity}, true); break;
    case Market::scheduling:
        add_amount_lies(lies, entry, {Dimension::time}, false);
        add_amount_lies(lies, entry, {Dimension::deadline}, true);
        break;
    case Market::tardiness: break;
    case Market::assignment: add_size_lies(lies, entry); break;
    case Market::combinatorial: add_bundle_lies(lies, entry, market.place_names); break;
    default: add_amount_lies(lies, entry, {Dimension::length}, false);
    }
    return lies;
}

Value with_money(const Value& entry, std::string_view key, Money amount) {
    return entry.with(key, Value::text(to_decimal(std::min(amount, max_value))));
}

std::vector<Lie> lies_about_offers(const Value& entry) {
    std::vector<Lie> lies;
    const std::span<const Value> offers = entry.find("xor")->items();
    for (std::size_t option = 0; option < offers.size(); ++option) {
        for (const double factor : {0.0, 0.5, 0.9, 1.1, 2.0, 10.0}) {
            std::vector<Value> changed{offers.begin(), offers.end()};
            changed[option] =
                with_money(offers[option], "value", factor * money_in(offers[option], "value"));
            lies.push_back(
                {entry.with("xor", Value::list(std::move(changed))), {Dimension::value}});
        }
    }
    return lies;
}

bool meets_the_true_request(const Value& truth, const Value& declared, Market market,
                            const BidRecord& award) {
    const Billionths received = award.demand.value_or(MarketAmount{}).billionths;
    switch (market) {
    case Market::multi_unit: return received >= amount_in(truth, "quantity");
    case Market::procurement: return received <= amount_in(truth, "quantity");
    case Market::scheduling:
        return received >= amount_in(truth, "time") &&
               award.release.value().billionths <= amount_in(truth, "deadline");
    case Market::tardiness: return true;
    case Market::assignment:
        return received >= amount_in(amounts_under(truth, "sizes"), award.route.front());
    case Market::combinatorial: {
        const Value wanted = amounts_under(truth, "bundle");
        const Value won = amounts_under(declared, "bundle");
        return std::ranges::all_of(wanted.entries(), [&](const Value::Entry& part) -> bool {
            return amount_in(won, part.key.text()) >= amount_in(wanted, part.key.text());
        });
    }
    default: return received >= amount_in(truth, "length");
    }
}

} // namespace

std::vector<Lie> one_shot_lies_of(const Value& entry, const OneShotMarket& market, Money payment) {
    if (entry.find("xor") != nullptr) return lies_about_offers(entry);
    const bool is_reverse = facts_of(market.market).is_reverse;
    const Dimensions money{is_reverse ? Dimension::cost : Dimension::value};
    const std::string key = money.text();
    const Money truth = money_in(entry, key);
    std::vector<Lie> lies;
    for (const Money amount : other_bids_than(truth, payment))
        lies.push_back({with_money(entry, key, amount), money, (amount > truth) != is_reverse});
    const std::vector<Lie> about_the_request = lies_about_the_request(entry, market);
    std::ranges::copy(about_the_request, std::back_inserter(lies));
    const Money stronger = truth * (is_reverse ? 1 / stronger_bid_factor : stronger_bid_factor);
    for (const Lie& lie : about_the_request)
        lies.push_back({with_money(lie.entry, key, stronger), lie.misstated | money});
    return lies;
}

Money utility_of(const Value& truth, const Value& declared, Market market,
                 const BidRecord& outcome) {
    const Money payment = outcome.payment.value_or(0);
    if (!outcome.won) return 0;
    if (const Value* const offers = truth.find("xor"))
        return money_in(offers->items()[outcome.option], "value") - payment;
    const bool is_met = meets_the_true_request(truth, declared, market, outcome);
    if (facts_of(market).is_reverse) return is_met ? payment - money_in(truth, "cost") : 0;
    return (is_met ? money_in(truth, "value") : 0) - payment;
}

} // namespace bidwidth
