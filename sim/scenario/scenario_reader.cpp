#include "sim/scenario/scenario_reader.hpp"

#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/limits.hpp"
#include "sim/results/migration.hpp"
#include "sim/scenario/bidder_list.hpp"
#include "sim/scenario/mechanism_choices.hpp"
#include "sim/scenario/network/market_reader.hpp"
#include "sim/scenario/one_shot/one_shot_reader.hpp"

namespace bidwidth {
namespace {

void check_format(const Value& document) {
    const Value* const format = document.find("format");
    if (format == nullptr || format->text() == "2") return;
    Field{*format, "format"}.expected("1 or 2", "a later format needs a later bidwidth");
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

Settings read_settings(Fields& scenario, Market market) {
    Settings settings;
    settings.seed = read_whole(scenario.get_or("seed", "1"), 0, ~Seed{0});
    if (!read_flag(scenario.get_or("payments", "true"))) settings.payments = Payments::skip;
    if (const std::optional<Field> sample = scenario.find("sample_payments"))
        settings.sample_payments = read_whole(*sample, 2, limits::bidders);
    settings.bound = read_flag(scenario.get_or("bound", "false"));
    settings.memory_limit = read_memory(scenario.get_or("memory_limit", "4 GB"));
    settings.work_limit = read_positive(scenario.get_or("work_limit", "1e12"));
    constexpr double a_year = 3.2e7;
    settings.time_limit = std::chrono::duration<double>{
        std::min(a_year, read_positive(scenario.get_or("time_limit", "60")))};
    if (market == Market::network)
        settings.warmup = read_whole(scenario.get_or("warmup", "0"), 0, limits::rounds);
    if (market == Market::network)
        settings.link_log = static_cast<LinkLog>(
            read_keyword(scenario.get_or("link_log", "rounds"), {"rounds", "changes", "none"}));
    return settings;
}

} // namespace

Words scenario_keys(Market market) {
    Words keys = market == Market::network ? network_market_keys() : one_shot_keys(market);
    keys.insert(keys.end(),
                {"format", "market", "mechanisms", "seed", "payments", "bound", "epsilon",
                 "memory_limit", "work_limit", "time_limit", "study", "sample_payments", "plugins",
                 "parameters", "encoding", "decimal_mark"});
    if (market == Market::assignment) keys.emplace_back("depth");
    if (market == Market::network || market == Market::combinatorial)
        keys.insert(keys.end(), {"clock_opening_price", "clock_step"});
    if (market == Market::network)
        keys.insert(keys.end(),
                    {"warmup", "link_log", "search_steps", "price_when_empty", "price_when_full"});
    return keys;
}

Market read_market(const Value& document) {
    const Value* const name = document.find("market");
    if (name == nullptr) return Market::network;
    Words names;
    for (const MarketFacts& facts : all_markets) names.push_back(facts.name);
    return static_cast<Market>(read_keyword({*name, "market"}, names));
}

Value read_scenario_document(const std::filesystem::path& file,
                             const std::vector<Override>& overrides, Reading& reading) {
    return with_overrides(parse_yaml(reading.open(file, {})), overrides);
}

Value with_overrides(Value document, const std::vector<Override>& overrides) {
    if (!document.is_map())
        Field{document, "a scenario"}.expected("a YAML map with keys such as topology and bidders");
    if (document.find("links") != nullptr && document.find("bidders") == nullptr)
        document.reject("not_a_scenario",
                        "this is a topology, not a scenario; run a scenario with --topology FILE");
    if (const Value* const format = document.find("format");
        format != nullptr && format->text() == "1")
        document = from_format_1(document);
    for (const Override& change : overrides) document = apply_override(document, change);
    check_format(document);
    return with_folders_listed(document);
}

LoadedScenario read_scenario(const Value& document, Reading reading) {
    const Market market = read_market(document);
    Fields fields{{document, ""}, scenario_keys(market)};
    fields.get_or("format", "2");
    fields.get_or("market", "network");
    Scenario scenario{read_mechanisms(fields, market, scenario_keys(market), reading.notes),
                      read_settings(fields, market),
                      {}};
    reading.take_the_dialect(document);
    take_inferred_keys(fields, reading);
    if (market == Market::network) {
        scenario.market = read_network_market(
            fields, scenario.settings.seed,
            any_mechanism_has(&NetworkRules::needs_a_forecast, scenario), reading);
        check_cspf_parameters(fields, scenario, reading.notes);
    } else {
        scenario.market = read_one_shot_market(market, fields, scenario.settings.seed, reading);
    }
    return {std::move(scenario), fields.resolved().with("study", {}), std::move(reading), document};
}

LoadedScenario with_another_seed(const LoadedScenario& loaded, Seed seed) {
    return read_scenario(loaded.given.with("topology", *loaded.resolved.find("topology"))
                             .with("seed", Value::text(std::to_string(seed))),
                         {loaded.reading.files});
}

} // namespace bidwidth
