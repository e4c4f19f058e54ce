#include "sim/cli/scenario_options.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/explain/narration.hpp"
#include "sim/model/limits.hpp"
#include "sim/text/scalars.hpp"

#include <ostream>

namespace bidwidth {
namespace {

/// Prefers a plug-in from the command line, and then a truthful mechanism that has a trace.
Mechanism mechanism_to_explain(const Scenario& scenario, const Catalogue& catalogue,
                               const Options& options) {
    if (options.has("mechanisms") && scenario.mechanisms.size() > 1)
        options.find("mechanisms")->expected("one mechanism");
    const auto interest = [&](const MechanismChoice& choice) -> int {
        const Mechanism* const known = find_mechanism(choice.of);
        if (known == nullptr)
            return std::ranges::count(catalogue.plugins, choice.of, &Plugin::name) > 0 ? 4 : 0;
        return (known->is_truthful() ? 2 : 0) + (known->trace != TraceKind::nothing ? 1 : 0);
    };
    return catalogue.mechanism_for(std::ranges::max(scenario.mechanisms, {}, interest));
}

std::size_t most_steps(const Options& options) {
    const std::optional<Field> given = options.find("steps");
    if (!given) return options.has("json") ? 1000 : 12;
    return given->value.text() == "all" ? 100 * limits::bidders
                                        : read_whole(*given, 0, limits::bidders);
}

ExitStatus explain_scenario(const Options& options, Console& console) {
    const Catalogue catalogue = catalogue_of(options);
    const Question question{options.find("round"), options.find("bidder"), most_steps(options),
                            std::bind_front(&Progress::report, &console.progress())};
    const LoadedScenario loaded = load_runnable_scenario(options, catalogue);
    const Scenario& scenario = loaded.scenario;
    const Mechanism mechanism = mechanism_to_explain(scenario, catalogue, options);
    console.note(loaded.reading.notes);
    console.progress().begin("the run of " + mechanism.name);
    with_threads(options, [&]() -> void {
        with_refusals_named(scenario, mechanism, [&]() -> void {
            const Explanation explanation =
                (scenario.network() != nullptr ? explain_network
                                               : explain_one_shot)(scenario, mechanism, question);
            console.print((options.has("json") ? explanation_json(explanation)
                                               : explanation_text(explanation)));
        });
    });
    return ExitStatus::done;
}

} // namespace

Command explain_command() {
    using enum Option::Takes;
    std::vector<Option> options{
        {"round", one_value, "N",
         "the round (default: the first with bidders, or the bidder's best)"},
        {"bidder", one_value, "ID",
         "tell what set this bidder's payment, or what it would have taken to win"},
        {"steps", one_value, "N",
         "show so many steps and winners, or `all` (default: 12, and 1000 with --json)"},
        {"json", nothing, "", "print JSON"}};
    for (Option& option : scenario_options(one_value)) {
        if (option.long_name() == "mechanisms")
            option = {option.name, one_value, "NAME",
                      "the mechanism (default: the scenario's first truthful one)"};
        if (!is_among(option.name, {"out", "force", "bound", "sample-payments"}))
            options.push_back(std::move(option));
    }
    return {{"explain", "SCENARIO",
             "Tells one auction step by step: each choice, its route and its ratio, the prices "
             "that moved, and the stop test.",
             std::move(options),
             "  bidwidth explain who-pays-what\n  bidwidth explain who-pays-what -m greedy1-fill "
             "--bidder backup\n"},
            "tell how an auction went, and why",
            explain_scenario};
}

} // namespace bidwidth
