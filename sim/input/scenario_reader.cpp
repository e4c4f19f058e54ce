#include "sim/input/scenario_reader.hpp"

#include "sim/input/network/network_market_reader.hpp"
#include "sim/input/scalars.hpp"
#include "sim/input/yaml.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace bidwidth {
namespace {

void check_format(const Value& document) {
    const Value* const format = document.find("format");
    if (format == nullptr || format->text() == "1") return;
    Field{*format, "format"}.expected("1", "a later format needs a later bidwidth");
}

/// A list, or names separated by commas.
std::vector<std::string> read_mechanisms(Fields& scenario, const Words& known) {
    const Field field = scenario.get_or("mechanisms", "cspf, greedy1, greedy1-fill");
    std::vector<Value> items{field.value.items().begin(), field.value.items().end()};
    if (field.value.is_text()) {
        for (const std::string_view name : split(field.value.text(), ',')) {
            items.push_back(Value::text(std::string{trimmed(name)}, field.value.where()));
        }
    }
    if (items.empty()) field.expected("a list of at least one of " + joined(known));

    std::vector<std::string> mechanisms;
    for (const Value& item : items) {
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

} // namespace

LoadedScenario load_scenario(const std::filesystem::path& file,
                             const std::vector<Override>& overrides, const Words& mechanism_names) {
    Reading reading;
    Value document = parse_yaml(reading.open(file, {}));
    if (!document.is_map()) {
        Field{document, "a scenario"}.expected("a YAML map with keys such as topology and bidders");
    }
    if (document.find("links") != nullptr && document.find("bidders") == nullptr) {
        document.reject("this is a topology, not a scenario; run a scenario with --topology FILE");
    }
    for (const Override& change : overrides) document = apply_override(document, change);
    check_format(document);

    Words keys = network_market_keys();
    keys.insert(keys.end(), {"format", "market", "mechanisms", "seed", "payments"});
    Fields fields{{document, ""}, keys};
    fields.get_or("format", "1");
    read_keyword(fields.get_or("market", "network"), {"network"});

    const Seed seed = read_whole(fields.get_or("seed", "1"), 0, ~Seed{0});
    Scenario scenario{read_mechanisms(fields, mechanism_names), seed,
                      read_flag(fields.get_or("payments", "true")) ? Payments::compute
                                                                   : Payments::skip,
                      read_network_market(fields, seed, reading)};
    return {std::move(scenario), fields.resolved(), std::move(reading)};
}

} // namespace bidwidth
