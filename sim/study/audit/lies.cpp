#include "sim/study/audit/lies.hpp"

#include "sim/input/one_shot/amounts.hpp"
#include "sim/input/one_shot/problem_reader.hpp"
#include "sim/text/scalars.hpp"
#include "sim/text/yaml_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

Money money_in(const Value& entry, std::string_view key) {
    return read_money({*entry.find(key), ""});
}

Value scaled_amount(const Value& amount, int percent) {
    constexpr Billionths finest = 1000; // 1 b/s, where it is a bandwidth
    const Billionths scaled = read_billionths({amount, ""}) * percent / 100 / finest * finest;
    return Value::text(billionths_to_decimal(std::max(scaled, finest)));
}

/// `more_is_stronger` holds for a deadline and for a supplier's quantity.
void add_amount_lies(std::vector<Lie>& lies, const Value& entry, std::string_view key,
                     bool more_is_stronger) {
    const Billionths truth = read_billionths({*entry.find(key), ""});
    for (const int percent : {50, 90, 110, 150, 300}) {
        const Value amount = scaled_amount(*entry.find(key), percent);
        const bool is_stronger = (read_billionths({amount, ""}) > truth) == more_is_stronger;
        lies.push_back({entry.with(key, amount), is_stronger, !is_stronger});
    }
}

void add_service_lies(std::vector<Lie>& lies, const Value& entry) {
    if (const Value* const flag = entry.find("protected")) {
        const bool is_protected = flag->text() == "true";
        lies.push_back({entry.with("protected", Value::text(is_protected ? "false" : "true")),
                        is_protected, !is_protected});
    }
    const Value* const bound = entry.find("max_delay");
    if (bound == nullptr) return;
    const auto add = [&](const std::string& max_delay, bool is_looser) -> void {
        lies.push_back({entry.with("max_delay", Value::text(max_delay)), is_looser, !is_looser});
    };
    if (const std::optional<double> ms = parse_number(bound->text())) {
        for (const double factor : {0.5, 0.8, 0.9, 0.97, 1.1, 2.0})
            add(to_decimal(delay_from_ms(factor * *ms)), factor > 1);
        add("inf", true);
    } else {
        for (const char* const max_delay : {"1", "3", "10", "30", "100"}) add(max_delay, false);
    }
}

void add_size_lies(std::vector<Lie>& lies, const Value& entry) {
    const Value sizes = Value::map(named_amounts({*entry.find("sizes"), ""}));
    for (const auto& [bin, size] : sizes.entries()) {
        for (const int percent : {50, 150, 1000}) {
            lies.push_back(
                {entry.with("sizes", sizes.with(bin.text(), scaled_amount(size, percent))),
                 percent < 100});
        }
    }
}

void add_bundle_lies(std::vector<Lie>& lies, const Value& entry,
                     const std::vector<std::string>& goods) {
    constexpr std::size_t most_goods_tried = 6;
    const Value bundle = Value::map(named_amounts({*entry.find("bundle"), ""}));
    for (const std::string& good :
         std::span{goods}.first(std::min(goods.size(), most_goods_tried))) {
        const Value* const wanted = bundle.find(good);
        const Money more = wanted != nullptr ? money_in(bundle, good) + 1 : 1;
        lies.push_back({entry.with("bundle", bundle.with(good, Value::text(to_decimal(more))))});
    }
    for (std::size_t dropped = 0; bundle.entries().size() > 1 &&
                                  dropped < std::min(bundle.entries().size(), most_goods_tried);
         ++dropped) {
        std::vector<Value::Entry> rest{bundle.entries().begin(), bundle.entries().end()};
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(dropped));
        lies.push_back({entry.with("bundle", Value::map(std::move(rest))), true, false});
    }
}

std::vector<Lie> lies_about_wants(const Value& entry, Market market,
                                  const std::vector<std::string>& goods) {
    std::vector<Lie> lies;
    switch (market) {
    case Market::network:
        add_amount_lies(lies, entry, "demand", false);
        add_service_lies(lies, entry);
        break;
    case Market::multi_unit: add_amount_lies(lies, entry, "quantity", false); break;
    case Market::procurement: add_amount_lies(lies, entry, "quantity", true); break;
    case Market::scheduling:
        add_amount_lies(lies, entry, "time", false);
        add_amount_lies(lies, entry, "deadline", true);
        break;
    case Market::tardiness: break;
    case Market::assignment: add_size_lies(lies, entry); break;
    case Market::combinatorial: add_bundle_lies(lies, entry, goods); break;
    default: add_amount_lies(lies, entry, "length", false);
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
            lies.push_back({entry.with("xor", Value::list(std::move(changed)))});
        }
    }
    return lies;
}

} // namespace

std::vector<Lie> lies_of(const Value& entry, Market market, Money payment,
                         const std::vector<std::string>& goods) {
    if (entry.find("xor") != nullptr) return lies_about_offers(entry);
    const bool is_reverse = facts_of(market).is_reverse;
    const std::string_view key = is_reverse ? "cost" : "value";
    const Money truth = money_in(entry, key);
    std::vector<Lie> lies = lies_about_wants(entry, market, goods);
    for (const Lie& lie : std::vector<Lie>{lies}) {
        if (lie.keeps_its_use)
            lies.push_back({with_money(lie.entry, key, is_reverse ? truth / 3 : truth * 3)});
    }
    std::vector<Money> amounts{0, payment * 0.999, payment * 1.001, (payment + truth) / 2};
    for (const double factor : {0.25, 0.5, 0.8, 0.95, 1.01, 1.05, 1.1, 1.25, 1.5, 2.0, 4.0, 100.0})
        amounts.push_back(truth * factor);
    std::ranges::sort(amounts);
    amounts.erase(std::unique(amounts.begin(), amounts.end()), amounts.end());
    for (const Money amount : amounts) {
        if (amount != truth)
            lies.push_back({with_money(entry, key, amount), (amount > truth) != is_reverse});
    }
    return lies;
}

std::vector<Lie> longer_stays_than(const Value& entry) {
    const Time duration = read_duration({*entry.find("duration"), ""});
    std::vector<Lie> lies;
    for (const Time longer : {duration + duration, Time::never()}) {
        if (longer != duration)
            lies.push_back({entry.with("duration", Value::text(duration_or_inf(longer)))});
    }
    return lies;
}

Value with_service(const Value& entry, const NetworkMarket& market, const std::string& max_delay,
                   bool is_protected) {
    if (entry.find("terminals")->items().size() > 2) return entry;
    Value served = entry;
    if (market.has_delay_bounds)
        served = served.with("max_delay", Value::text(max_delay.empty() ? "inf" : max_delay));
    if (market.has_protection)
        served = served.with("protected", Value::text(is_protected ? "true" : "false"));
    return served;
}

bool is_about_service(const Value& lie, const Value& truth) {
    return std::ranges::any_of(Words{"max_delay", "protected"}, [&](std::string_view key) -> bool {
        return truth.find(key) != nullptr && lie.find(key)->text() != truth.find(key)->text();
    });
}

std::string changes_in(const Value& lie, const Value& truth) {
    std::string changes;
    for (const auto& [key, value] : lie.entries()) {
        const Value* const true_value = truth.find(key.text());
        if (true_value == nullptr || yaml_line(value) == yaml_line(*true_value)) continue;
        changes += fmt::format("{}{} {} instead of {}", changes.empty() ? "" : " and ", key.text(),
                               yaml_line(value), yaml_line(*true_value));
    }
    return changes;
}

bool is_only_about_value(const Value& lie, const Value& truth) {
    return changes_in(lie.with("value", *truth.find("value")), truth).empty();
}

Money utility_of(const Value& truth, const Lie& lie, Market market, const BidRecord& outcome) {
    const Money payment = outcome.payment.value_or(0);
    if (facts_of(market).is_reverse)
        return outcome.won ? payment - money_in(truth, "cost") : payment;
    if (!outcome.won) return 0 - payment;
    if (const Value* const offers = truth.find("xor"))
        return money_in(offers->items()[outcome.option], "value") - payment;
    if (market == Market::assignment) {
        const auto size_in = [&](const Value& entry) -> Billionths {
            return read_billionths(
                {*Value::map(named_amounts({*entry.find("sizes"), ""})).find(outcome.route.front()),
                 ""});
        };
        if (size_in(lie.entry) < size_in(truth)) return 0 - payment;
    }
    return money_in(truth, "value") - payment;
}

} // namespace bidwidth
