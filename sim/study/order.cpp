#include "sim/study/order.hpp"

#include "sim/engine/simulation.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/mechanism_choices.hpp"

namespace bidwidth {
namespace {

/// The scenario's document, with the overrides and the plug-ins' names applied.
Value document_of(ScenarioOrder& order) {
    Words names;
    for (const Plugin& plugin : order.catalogue.plugins) names.push_back(plugin.name);
    const std::string& name = order.scenario.text();
    const Value document = order.scenario.is_text()
                               ? read_scenario_document(file_or_shipped(name, name, "scenarios"),
                                                        order.overrides, order.reading)
                               : with_overrides(order.scenario, order.overrides);
    return with_plugins(document, read_market(document), names, !order.names_its_mechanisms);
}

Value with_study(const Value& document, const std::vector<Override>& fixed,
                 const StudyOrder& order) {
    const Value* const given = document.find("study");
    Value study = given != nullptr ? *given : Value::map({}, document.where());
    if (!study.is_map()) Field{study, "study"}.expected("a map with keys such as vary and repeat");
    Value vary =
        study.find("vary") != nullptr ? *study.find("vary") : Value::map({}, study.where());
    if (!vary.is_map()) Field{vary, "vary"}.expected("a map from scenario keys to their values");
    for (const Override& change : fixed) {
        if (vary.find(change.key) != nullptr) vary = vary.with(change.key, {});
    }
    if (order.topologies) vary = vary.with("topology", *order.topologies);
    for (const Override& axis : order.axes) {
        if (std::ranges::count(order.axes, axis.key, &Override::key) +
                std::ranges::count(fixed, axis.key, &Override::key) >
            1)
            axis.value.reject("given_twice", "{} is given twice on the command line; keep one",
                              in_quotes(axis.key));
        vary = vary.with(axis.key, axis.value);
    }
    for (const auto& [key, value] : order.settings) study = study.with(key, value);
    return document.with("study", study.with("vary", vary));
}

} // namespace

Shard read_shard(const std::optional<Field>& field) {
    if (!field) return {};
    const Words parts = split(field->value.text(), '/');
    if (parts.size() != 2) field->expected("I/N, such as 2/8");
    const auto part = [&](std::string_view text, const char* name) -> Field {
        return {Value::text(std::string{text}, field->value.where()), name};
    };
    const Count count = read_whole(part(parts[1], "N"), 1, limits::study_runs);
    return {read_whole(part(parts[0], "I"), 1, count), count};
}

LoadedScenario load_runnable_scenario(ScenarioOrder order) {
    const Value document = document_of(order);
    LoadedScenario loaded = read_scenario(document, std::move(order.reading));
    for (const Mechanism& mechanism : order.catalogue.mechanisms_of(loaded.scenario))
        check_market(loaded.scenario, mechanism);
    return loaded;
}

StudyPlan plan_of(ScenarioOrder order, const StudyOrder& study) {
    const Value document = with_study(document_of(order), order.overrides, study);
    StudyPlan plan{document, std::move(order.reading)};
    order.catalogue.mechanisms_of(plan.first_scenario().scenario); // refuses unknown plug-ins
    plan.check_all_points();
    plan.keep_to(study.shard);
    return plan;
}

} // namespace bidwidth
