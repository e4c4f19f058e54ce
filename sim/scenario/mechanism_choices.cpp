#include "sim/scenario/mechanism_choices.hpp"

#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

using DefaultFields = std::map<std::string_view, Field>;

bool is_listed(std::string_view name, const std::vector<Value>& names) {
    return std::ranges::count(names, name, text_of) > 0;
}

/// The names of the built-in mechanisms and the plug-ins. The scenario must outlive them.
Words known_mechanisms(const Fields& scenario) {
    Words names = mechanism_names();
    const Field plugins{scenario.resolved()["plugins"], "plugins"};
    if (!plugins.value.is_nothing() && !plugins.value.is_list())
        plugins.expected("a list of names", "a command can be given only as --plugin NAME=COMMAND");
    for (const Value& plugin : plugins.value.items()) {
        read_new_name({plugin, "the name of a plug-in"});
        names.push_back(plugin.text());
    }
    return names;
}

/// `own` is the mechanism's entry under `parameters`, whose keys have been checked.
Parameters parameters_of(const Mechanism& mechanism, const Fields& own,
                         const DefaultFields& defaults) {
    Parameters parameters = mechanism.parameters;
    for (const Parameter& parameter : mechanism.takes) {
        std::optional<Field> field = own.find(parameter.name);
        if (!field && defaults.contains(parameter.name)) field = defaults.at(parameter.name);
        if (field) read_parameter(*field, parameter, parameters);
    }
    return parameters;
}

MechanismChoice choice_of(const std::string& name, const std::string& of, const Value& entry,
                          const DefaultFields& defaults) {
    const Mechanism* const mechanism = find_mechanism(of);
    if (mechanism == nullptr) return {name, of, {.json = json_line(entry.with("of", {}))}};
    Words keys;
    for (const Parameter& parameter : mechanism->takes) keys.push_back(parameter.name);
    for (const auto& [key, value] : entry.entries()) {
        if (key.text() != "of" && !is_among(key.text(), keys))
            key.reject("unknown_parameter", "{} has no parameter {}{}", of, key.describe(),
                       keys.empty() ? "; it has none at all" : suggestion(key.text(), keys));
    }
    keys.emplace_back("of");
    return {name, of, parameters_of(*mechanism, {{entry, name}, keys}, defaults)};
}

/// The top-level defaults of parameters. They are checked even if no mechanism uses them.
DefaultFields read_defaults(Fields& scenario, const Words& keys) {
    DefaultFields defaults;
    for (const Mechanism& mechanism : all_mechanisms()) {
        for (const Parameter& parameter : mechanism.takes) {
            if (is_among(parameter.name, keys) &&
                (!parameter.default_text.empty() || scenario.has(parameter.name)))
                defaults.emplace(
                    parameter.name,
                    scenario.get_or(parameter.name, std::string{parameter.default_text}));
        }
        choice_of(mechanism.name, mechanism.name, Value::map({}), defaults);
    }
    return defaults;
}

/// Empty if the entry resembles no known mechanism, as for a plug-in that was not given this time.
std::optional<MechanismChoice> read_entry(const Value& name, const Value& entry, const Words& known,
                                          const DefaultFields& defaults) {
    if (!entry.is_map())
        Field{entry, "the parameters of " + name.describe()}.expected(
            "a map, such as {of: greedy1-fill, steepness: 0.5}");
    const Value* const given = entry.find("of");
    const Value& of = given != nullptr ? *given : name;
    if (of.is_text() && !is_among(of.text(), known) && !closest(of.text(), known))
        return std::nullopt;
    if (given == nullptr && !is_among(name.text(), known))
        name.reject("unknown_mechanism",
                    "{} is not a mechanism, and has no `of` to make it a variant of one{}",
                    name.describe(), suggestion(name.text(), known));
    read_keyword({of, "mechanism"}, known);
    if (name.text() != of.text()) {
        read_new_name({name, "the name of a variant"});
        if (is_among(name.text(), known))
            name.reject("name_taken", "{} is a plug-in; give the variant another name",
                        name.describe());
    }
    return choice_of(name.text(), of.text(), entry, defaults);
}

} // namespace

std::vector<MechanismChoice> read_mechanisms(Fields& scenario, Market market, const Words& keys,
                                             Notes& notes) {
    const Field listed =
        scenario.get_or("mechanisms", std::string{facts_of(market).default_mechanisms});
    const std::vector<Value> names = listed_names(listed.value);
    scenario.resolve("mechanisms", Value::list(names));
    const DefaultFields defaults = read_defaults(scenario, keys);
    const Words known = known_mechanisms(scenario);
    if (names.empty()) listed.expected("a list of at least one of " + joined(known));

    const Field entries = scenario.find("parameters").value_or(Field{Value::map({}), ""});
    if (!entries.value.is_map()) entries.expected("a map from mechanisms to their parameters");
    std::map<std::string, MechanismChoice> tuned;
    Words runnable = known;
    Words unused;
    for (const auto& [name, entry] : entries.value.entries()) {
        if (entry.is_nothing()) continue;
        const std::optional<MechanismChoice> choice = read_entry(name, entry, known, defaults);
        // A stored scenario has the defaults written out.
        const bool has_only_defaults = choice && find_mechanism(name.text()) != nullptr &&
                                       built_in_mechanism(*choice).tuning_text().empty();
        if (!is_listed(name.text(), names) && !has_only_defaults) unused.push_back(name.text());
        if (choice) {
            tuned.emplace(name.text(), *choice);
            if (choice->of != choice->name) runnable.push_back(name.text());
        } else if (!is_among(name.text(), unused) && entry.find("of") != nullptr) {
            entry.find("of")->reject("unknown_base",
                                     "`of` must be a built-in mechanism or a plug-in, not {}; a "
                                     "plug-in needs --plugin NAME=COMMAND",
                                     entry.find("of")->describe());
        }
    }
    if (!unused.empty())
        add_note(notes, "idle_parameters",
                 "these have `parameters`, but are not among the `mechanisms` that are run: {}",
                 joined(unused));

    std::vector<MechanismChoice> choices;
    for (const Value& name : names) {
        if (name.is_text() && !is_among(name.text(), runnable) && !closest(name.text(), runnable))
            name.reject("unknown_mechanism",
                        "unknown mechanism: {}; a plug-in needs --plugin NAME=COMMAND{}",
                        name.describe(), suggestion(name.text(), runnable));
        read_keyword({name, "mechanism"}, runnable);
        if (std::ranges::count(choices, name.text(), &MechanismChoice::name) > 0)
            name.reject("given_twice", "the mechanism {} is named twice; remove one",
                        name.describe());
        choices.push_back(tuned.contains(name.text())
                              ? tuned.at(name.text())
                              : choice_of(name.text(), name.text(), Value::map({}), defaults));
    }
    return choices;
}

std::string read_new_name(const Field& name) {
    const std::string text = lower_case(name.value.text());
    // The name becomes part of file names and of command lines.
    if (text.empty() || text.front() == '-' || text.front() == '.' ||
        text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.-") != std::string::npos)
        name.expected("made of letters, digits, _, . and -, such as my-rule");
    if (find_mechanism(name.value.text()) != nullptr)
        name.value.reject("name_taken", "{} is a built-in mechanism; choose another name",
                          name.value.describe());
    return name.value.text();
}

Value with_plugins(const Value& document, Market market, const Words& names, bool also_run_them) {
    const Value* const known = document.find("plugins");
    if (names.empty() || (known != nullptr && !known->is_list()))
        return document; // read_mechanisms refuses `plugins` that are not a list
    const auto extended = [&](const Value& list) -> Value {
        std::vector<Value> items = listed_names(list);
        for (const std::string_view name : names) {
            if (!is_listed(name, items)) items.push_back(Value::text(std::string{name}));
        }
        return Value::list(std::move(items));
    };
    Value named = document.with("plugins", extended(document["plugins"]));
    if (!also_run_them) return named;
    const Value usual = Value::text(std::string{facts_of(market).default_mechanisms});
    return named.with(
        "mechanisms",
        extended(document["mechanisms"].is_nothing() ? usual : document["mechanisms"]));
}

} // namespace bidwidth
