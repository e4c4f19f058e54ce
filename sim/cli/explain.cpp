#include "sim/views/explain/explain.hpp"

#include "sim/cli/scenario_options.hpp"

namespace bidwidth {
namespace {

ExitStatus explain_scenario(const Options& options, Console& console) {
    const Question question{options.find("round"), options.find("bidder"),
                            read_most_steps(options.find("steps"), options.has("json")),
                            std::bind_front(&Progress::report, &console.progress())};
    const LoadedScenario loaded = load_runnable_scenario(order_of(options));
    const Scenario& scenario = loaded.scenario;
    if (options.has("mechanisms") && scenario.mechanisms.size() > 1)
        options.find("mechanisms")->expected("one mechanism");
    const Mechanism mechanism = mechanism_to_explain(scenario, catalogue_of(options));
    console.note(loaded.reading.notes);
    console.progress().begin("the run of " + mechanism.name);
    with_threads(options, [&]() -> void {
        const Explanation explanation = explain(scenario, mechanism, question);
        console.print(options.has("json") ? explanation_json(explanation)
                                          : explanation_text(explanation));
    });
    return ExitStatus::done;
}

} // namespace

Command explain_command() {
    using enum Option::Takes;
    std::vector<Option> options{
        {"round", one_value, "N",
         "the round (default: the first with bidders; with --bidder, the one that it wins or comes "
         "closest to winning)"},
        {"bidder", one_value, "ID",
         "explain this bidder's payment, or the bid that it needed to win"},
        {"steps", one_value, "N",
         "show N steps and winners, or `all` (default: 12, and 1000 with --json)"},
        {"json", nothing, "", "print JSON"}};
    for (Option& option : scenario_options(one_value)) {
        if (option.long_name() == "mechanisms")
            option = {option.name, one_value, "NAME",
                      "the mechanism (default: the scenario's first truthful one)"};
        if (!is_among(option.name, {"out", "force", "bound", "sample-payments"}))
            options.push_back(std::move(option));
    }
    return {{"explain", "SCENARIO",
             "Traces one auction step by step: each choice, its route and its ratio, the prices "
             "that changed, and the stop test.",
             std::move(options),
             "  bidwidth explain who-pays-what\n  bidwidth explain who-pays-what -m greedy1-fill "
             "--bidder backup\n"},
            "trace one auction step by step",
            explain_scenario};
}

} // namespace bidwidth
