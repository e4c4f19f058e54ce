#include "sim/study/upgrades/upgrades.hpp"

#include "sim/cli/scenario_options.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/study/study.hpp"
#include "sim/views/figure_text.hpp"

namespace bidwidth {
namespace {

std::uint64_t count_option(const Options& options, const std::string& name, std::uint64_t least,
                           std::uint64_t fallback) {
    const std::optional<Field> given = options.find(name);
    return given ? read_whole(*given, least, limits::study_points) : fallback;
}

Bandwidth read_step(const Options& options, const Topology& topology) {
    const std::optional<Field> given = options.find("step");
    if (!given)
        throw InputError{Location::of_option("bidwidth upgrades"), "missing_option",
                         "say how much to add to a link, as in --step 100G"};
    const Bandwidth step = read_bandwidth(*given);
    if (std::ranges::max(topology.capacities()) + step > Bandwidth::max())
        given->expected("such that no link passes 1000 Pb/s");
    return step;
}

std::vector<Candidate> named_or_all_links(const Options& options, const NetworkMarket& market) {
    std::vector<Value> lists;
    for (const std::string& list : options.all("links"))
        lists.push_back(Value::text(list, Location::of_option("--links")));
    return lists.empty() ? each_link_of(market) : read_candidates(lists, market.topology);
}

/// Adds seeds until the study has `count`.
void try_seeds(const LoadedScenario& loaded, const std::vector<Mechanism>& mechanisms, Count count,
               UpgradeStudy& study, Console& console) {
    if (count <= study.seeds.size()) return;
    const Count networks = (count - study.seeds.size()) * (study.candidates.size() + 1);
    console.progress().begin(counted(networks * mechanisms.size(), "run"));
    double done = 0;
    for (Seed offset = study.seeds.size(); offset < count; ++offset) {
        Scenario scenario =
            offset == 0
                ? loaded.scenario
                : with_another_seed(loaded, loaded.scenario.settings.seed + offset).scenario;
        scenario.settings.bound &= offset < study.seeds_with_the_bound;
        study.seeds.push_back(
            try_upgrades(scenario, mechanisms, study.candidates, study.step, [&]() -> void {
                console.progress().report(++done / static_cast<double>(networks));
            }));
    }
}

void try_enough_seeds(const LoadedScenario& loaded, const std::vector<Mechanism>& mechanisms,
                      UpgradeStudy& study, Console& console) {
    constexpr Count first_stage = 10;
    const NetworkMarket& market = *loaded.scenario.network();
    // The bound takes most of the time, and its gains vary least.
    study.seeds_with_the_bound = 3;
    // Even listed bidders may take attributes from classes, and mechanisms may draw lots.
    try_seeds(loaded, mechanisms, 2, study, console);
    if (std::holds_alternative<BidderGenerator>(market.bidders) ||
        !market.failures.random.empty() || !seeds_change_nothing(study))
        try_seeds(loaded, mechanisms, first_stage, study, console);
    if (seeds_change_nothing(study)) {
        study.seeds.resize(1);
    } else {
        try_seeds(loaded, mechanisms, seeds_needed_by(study), study, console);
    }
}

ExitStatus rank_upgrades(const Options& options, Console& console) {
    constexpr std::uint64_t usual_routes = 10;
    const Catalogue catalogue = catalogue_of(options);
    const LoadedScenario loaded =
        load_runnable_scenario(order_of(options, {{"bound", Value::text("true")}}));
    const Scenario& scenario = loaded.scenario;
    if (scenario.network() == nullptr)
        throw InputError{Location::of_option("bidwidth upgrades"), "wrong_market",
                         "the {} market has no links to widen; vary its size with `bidwidth sweep`",
                         scenario.facts().name};
    const Topology& topology = scenario.network()->topology;
    UpgradeStudy study{&scenario, read_step(options, topology),
                       named_or_all_links(options, *scenario.network())};
    const Count repeat = count_option(options, "repeat", 1, 0);
    const Count routes =
        count_option(options, "routes", 0, options.has("links") ? 0 : usual_routes);
    const std::unique_ptr<ResultFolder> folder =
        open_out_folder(options, loaded.reading.files->paths());
    const RowVisitor write_step =
        folder ? start_csv(ResultTable::steps, columns_of(ResultTable::steps, {}), *folder)
               : nullptr;
    console.note(loaded.reading.all_notes(folder != nullptr));

    const auto try_them = [&]() -> void {
        console.progress().begin("the search for full routes");
        with_refusals_named(scenario, mechanism_named("cspf"), [&]() -> void {
            for (Candidate& route : full_routes_in(scenario, study.step, routes))
                add_unless_known(std::move(route), study.candidates);
        });
        const std::vector<Mechanism> mechanisms = catalogue.mechanisms_of(scenario);
        study.is_one_draw = repeat == 1;
        repeat > 0 ? try_seeds(loaded, mechanisms, repeat, study, console)
                   : try_enough_seeds(loaded, mechanisms, study, console);
        if (write_step) for_each_step(study, write_step);
    };
    with_threads(options, [&]() -> void {
        if (!folder) try_them();
        const Results results =
            folder ? run_into(*folder, loaded, catalogue, console, try_them) : Results{};
        present_results(results, options, console, upgrade_ranking_text(study));
    });
    return ExitStatus::done;
}

} // namespace

Command upgrades_command() {
    using enum Option::Takes;
    std::vector<Option> options{
        {"step", one_value, "BANDWIDTH", "how much to add to a link, as in 100G"},
        {"links", a_value_each_time, "A,B+C",
         "try only the links with these ids; + joins links that are widened together"},
        {"routes", one_value, "N",
         "also try the N most congested routes, widening their nearly full links together "
         "(default: 10, or none with --links)"},
        {"repeat", one_value, "N",
         "use N consecutive seeds (default: from 10 to 100, as the noise requires)"},
    };
    std::ranges::copy(scenario_options(one_value), std::back_inserter(options));
    return {{"upgrades", "SCENARIO",
             "Runs the scenario again with each link widened by --step, on the same bidders and "
             "failures, and ranks the links by the welfare that each mechanism and the hindsight "
             "bound gain. `--set bound=false` saves the time of the bound. --out writes the gains "
             "to steps.csv, beside the results of a run without an upgrade.",
             std::move(options),
             "  bidwidth upgrades starter --step 10G -m cspf --set rounds=5\n"
             "  bidwidth upgrades starter --step 10G --links 5,5+8 --repeat 3 --set rounds=5\n"},
            "rank the links by the gain from more capacity",
            rank_upgrades};
}

} // namespace bidwidth
