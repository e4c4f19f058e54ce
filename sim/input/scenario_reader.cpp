#include "sim/input/scenario_reader.hpp"

#include "sim/input/network/matrices.hpp"
#include "sim/input/network/network_market_reader.hpp"
#include "sim/input/one_shot/one_shot_reader.hpp"
#include "sim/model/limits.hpp"
#include "sim/text/scalars.hpp"
#include "sim/text/yaml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

void check_format(const Value& document) {
    const Value* const format = document.find("format");
    if (format == nullptr || format->text() == "1") return;
    Field{*format, "format"}.expected("1", "a later format needs a later bidwidth");
}

std::vector<std::string> read_plugin_names(const Fields& scenario, const Words& taken) {
    const std::optional<Field> list = scenario.find("plugins");
    if (!list) return {};
    if (!list->value.is_list())
        list->expected("a list of names", "a command can be given only as --plugin NAME=COMMAND");
    std::vector<std::string> names;
    for (const Field& item : items_of(*list, "the name of a plug-in"))
        names.push_back(read_plugin_name(item, taken));
    return names;
}

/// A list, or names separated by commas.
std::vector<Value> listed_names(const Value& list) {
    std::vector<Value> items{list.items().begin(), list.items().end()};
    if (!list.is_text()) return items;
    for (const std::string_view name : split(list.text(), ','))
        items.push_back(Value::text(std::string{trimmed(name)}, list.where()));
    return items;
}

std::vector<std::string> read_mechanisms(Fields& scenario, Market market, const Words& known) {
    const Field field =
        scenario.get_or("mechanisms", std::string{facts_of(market).default_mechanisms});
    std::vector<Value> items = listed_names(field.value);
    if (items.empty()) field.expected("a list of at least one of " + joined(known));

    std::vector<std::string> mechanisms;
    for (const Value& item : items) {
        if (item.is_text() && !is_among(item.text(), known) && !closest(item.text(), known)) {
            item.reject(
                fmt::format("unknown mechanism: {}; a plug-in needs --plugin NAME=COMMAND{}",
                            item.describe(), suggestion(item.text(), known)));
        }
        read_keyword({item, "mechanism"}, known);
        if (std::ranges::find(mechanisms, item.text()) != mechanisms.end()) {
            item.reject(
                fmt::format("the mechanism {} is named twice; remove one", item.describe()));
        }
        mechanisms.push_back(item.text());
    }
    scenario.resolve("mechanisms", Value::list(std::move(items)));
    return mechanisms;
}

Market read_market(const Value& document) {
    const Value* const name = document.find("market");
    if (name == nullptr) return Market::network;
    Words names;
    for (const MarketFacts& facts : all_markets) names.push_back(facts.name);
    return static_cast<Market>(read_keyword({*name, "market"}, names));
}

/// A bare number is in GB.
Bytes read_memory(const Field& field) {
    const std::string text = lower_case(trimmed(field.value.text()));
    const std::size_t end = std::min(text.find_first_of("kmgt"), text.size());
    const std::optional<double> number = parse_number(text.substr(0, end));
    const std::string unit = text.substr(std::min(end + 1, text.size()));
    if (number.value_or(0) <= 0 || (!unit.empty() && unit != "b" && unit != "ib"))
        field.expected("a size such as 4 GB or 500 MB");
    const std::size_t power = end == text.size() ? 3 : 1 + std::string_view{"kmgt"}.find(text[end]);
    return *number * std::pow(unit == "ib" ? 1024 : 1000, static_cast<double>(power));
}

ClockRules read_clock_rules(const Fields& scenario) {
    ClockRules rules;
    if (const std::optional<Field> price = scenario.find("clock_opening_price")) {
        rules.opening_price = read_money(*price);
        if (rules.opening_price < 1e-100)
            price->expected("at least 1e-100, since prices rise by a share of themselves");
    }
    if (const std::optional<Field> step = scenario.find("clock_step")) {
        rules.step = read_number(*step);
        if (rules.step < 1e-4 || rules.step > 1)
            step->expected("a share from 0.0001 to 1, such as 0.02");
    }
    return rules;
}

Settings read_settings(Fields& scenario, Market market) {
    Settings settings;
    settings.seed = read_whole(scenario.get_or("seed", "1"), 0, ~Seed{0});
    if (!read_flag(scenario.get_or("payments", "true"))) settings.payments = Payments::skip;
    if (const std::optional<Field> sample = scenario.find("sample_payments"))
        settings.sample_payments = read_whole(*sample, 2, limits::bidders);
    settings.bound = read_flag(scenario.get_or("bound", "false"));
    const Field epsilon = scenario.get_or("epsilon", "0.1");
    settings.epsilon = std::round(read_number(epsilon) * 1e9) / 1e9;
    if (settings.epsilon <= 0 || settings.epsilon >= 1)
        epsilon.expected("at least 1e-9 and below 1");
    settings.memory_limit = read_memory(scenario.get_or("memory_limit", "4 GB"));
    settings.work_limit = read_positive(scenario.get_or("work_limit", "1e12"));
    constexpr double a_year = 3.2e7;
    settings.time_limit = std::chrono::duration<double>{
        std::min(a_year, read_positive(scenario.get_or("time_limit", "60")))};
    if (market == Market::assignment)
        settings.depth = read_whole(scenario.get_or("depth", "2"), 0, limits::one_shot_bidders);
    settings.clock = read_clock_rules(scenario);
    if (market != Market::network) return settings;

    settings.warmup = read_whole(scenario.get_or("warmup", "0"), 0, limits::rounds);
    if (const std::optional<Field> steps = scenario.find("search_steps"))
        settings.search_steps = read_whole(*steps, 0, limits::search_steps);
    const Field full = scenario.get_or("price_when_full", "2");
    settings.posted_prices = {read_positive(scenario.get_or("price_when_empty", "0.1")),
                              read_money(full)};
    if (settings.posted_prices.full < settings.posted_prices.empty)
        full.expected("at least price_when_empty");
    return settings;
}

} // namespace

Words scenario_keys(Market market) {
    Words keys = market == Market::network ? network_market_keys() : one_shot_keys(market);
    keys.insert(keys.end(), {"format", "market", "mechanisms", "seed", "payments", "bound",
                             "epsilon", "memory_limit", "work_limit", "time_limit", "study",
                             "sample_payments", "plugins"});
    if (market == Market::assignment) keys.emplace_back("depth");
    if (market == Market::network || market == Market::combinatorial)
        keys.insert(keys.end(), {"clock_opening_price", "clock_step"});
    if (market == Market::network)
        keys.insert(keys.end(), {"warmup", "search_steps", "price_when_empty", "price_when_full"});
    return keys;
}

std::string read_plugin_name(const Field& name, const Words& taken) {
    const std::string text = lower_case(name.value.text());
    // It becomes part of file names and of command lines.
    if (text.empty() || text.front() == '-' || text.front() == '.' ||
        text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.-") != std::string::npos)
        name.expected("made of letters, digits, _, . and -, such as my-rule");
    if (is_among(name.value.text(), taken))
        name.value.reject(name.value.describe() +
                          " is a built-in mechanism; give the plug-in another name");
    return name.value.text();
}

Value with_plugins(const Value& document, const Words& names, bool also_run_them) {
    if (names.empty()) return document;
    const auto extended = [&](std::vector<Value> items) -> Value {
        for (const std::string_view name : names) {
            const auto is_it = [&](const Value& item) -> bool { return item.text() == name; };
            if (std::ranges::none_of(items, is_it)) items.push_back(Value::text(std::string{name}));
        }
        return Value::list(std::move(items));
    };
    const Value* const known = document.find("plugins");
    if (known != nullptr && !known->is_list()) return document; // which is refused when it is read
    Value named = document.with(
        "plugins", extended(known != nullptr ? listed_names(*known) : std::vector<Value>{}));
    if (!also_run_them) return named;
    const Value* const given = document.find("mechanisms");
    return named.with(
        "mechanisms",
        extended(listed_names(
            given != nullptr
                ? *given
                : Value::text(std::string{facts_of(read_market(document)).default_mechanisms}))));
}

Value read_scenario_document(const std::filesystem::path& file,
                             const std::vector<Override>& overrides, Reading& reading) {
    Value document = parse_yaml(reading.open(file, {}));
    if (!document.is_map())
        Field{document, "a scenario"}.expected("a YAML map with keys such as topology and bidders");
    if (document.find("links") != nullptr && document.find("bidders") == nullptr) {
        document.reject("this is a topology, not a scenario; run a scenario with --topology FILE");
    }
    for (const Override& change : overrides) document = apply_override(document, change);
    check_format(document);
    return with_matrix_folders_listed(document);
}

LoadedScenario read_scenario(const Value& document, Reading reading, const Words& mechanism_names) {
    const Market market = read_market(document);
    Fields fields{{document, ""}, scenario_keys(market)};
    fields.get_or("format", "1");
    fields.get_or("market", "network");
    const std::vector<std::string> plugins = read_plugin_names(fields, mechanism_names);
    Words known = mechanism_names;
    known.insert(known.end(), plugins.begin(), plugins.end());
    Scenario scenario{read_mechanisms(fields, market, known), read_settings(fields, market), {}};
    if (market == Market::network) {
        scenario.market = read_network_market(fields, scenario.settings.seed, reading);
    } else {
        scenario.market = read_one_shot_market(market, fields, scenario.settings.seed, reading);
    }
    return {std::move(scenario), fields.resolved().with("study", {}), std::move(reading), document};
}

} // namespace bidwidth
