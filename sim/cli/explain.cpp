#include "sim/cli/scenario_options.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/explain/narration.hpp"
#include "sim/model/limits.hpp"
#include "sim/text/scalars.hpp"

#include <ostream>

namespace bidwidth {
namespace {

/// Of several, the first with the most to tell.
Mechanism mechanism_to_explain(const Scenario& scenario, const Catalogue& catalogue,
                               const Options& options) {
    if (options.has("mechanisms") && scenario.mechanisms.size() > 1)
        options.find("mechanisms")->expected("one mechanism");
    if (!options.has("mechanisms") && !catalogue.plugins().empty())
        return catalogue.named(catalogue.plugins().front().name);
    const auto interest = [&](const std::string& name) -> int {
        const Mechanism mechanism = catalogue.named(name);
        return (mechanism.is_truthful() ? 2 : 0) + (mechanism.tells != Telling::nothing ? 1 : 0);
    };
    return catalogue.named(std::ranges::max(scenario.mechanisms, {}, interest));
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
    console.progress().begin("the run of " + std::string{mechanism.name});
    with_threads(options, [&]() -> void {
        with_refusals_named(scenario, mechanism, [&]() -> void {
            const Explanation told =
                (scenario.network() != nullptr ? explain_network
                                               : explain_one_shot)(scenario, mechanism, question);
            console.print((options.has("json") ? explanation_json(told) : explanation_text(told)));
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
