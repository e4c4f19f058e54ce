#include "sim/study/audit/audit.hpp"

#include "sim/cli/scenario_options.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/model/limits.hpp"
#include "sim/output/figure_text.hpp"
#include "sim/text/scalars.hpp"
#include "sim/text/text_layout.hpp"
#include "sim/text/yaml_text.hpp"

#include <fmt/format.h>

#include <ostream>

namespace bidwidth {
namespace {

namespace fs = std::filesystem;

/// Never over another file, unless --force says so.
fs::path free_path(const fs::path& folder, const std::string& stem, const Options& options) {
    fs::path path = folder / (stem + ".yaml");
    for (int number = 2; fs::exists(path) && !options.has("force"); ++number)
        path = folder / fmt::format("{}-{}.yaml", stem, number);
    return path;
}

std::string save_replay(const Finding& finding, const std::string& stem, const Options& options) {
    const std::optional<Field> out = options.find("out");
    const fs::path folder = out ? read_path(*out) : ".";
    fs::create_directories(folder);
    const fs::path path = free_path(folder, stem, options).lexically_normal();
    std::string comment;
    const std::string lines = wrapped("", finding.description, 0);
    for (const std::string_view line : split(trimmed(lines), '\n'))
        comment += fmt::format("# {}\n", line);
    StagedFile file{path};
    file.write(comment + yaml_text(finding.replay));
    file.finish();
    file.publish();
    return wrapped("  ", finding.description, 2) + fmt::format("  Replay: {}\n", path.string());
}

std::string describe(const AuditReport& report, const Mechanism& mechanism,
                     const Options& options) {
    const std::string name{mechanism.name};
    const std::string effort =
        fmt::format("{} tries by {}", report.tries, counted(report.bidders, "bidder"));
    std::string text =
        fmt::format("{} ({}): ", name, mechanism.truthful ? "said to be truthful" : "not truthful");
    const std::string_view in_order =
        report.undecided > 0 ? "capacities" : "capacities and payments";
    text += report.found_anything()
                ? fmt::format("VIOLATED, in {}\n", effort)
                : fmt::format("none found in {}; {} are in order\n", effort, in_order);
    if (report.best_lie)
        text +=
            "  The most profitable lie:\n" + save_replay(*report.best_lie, "lie-" + name, options);
    if (report.not_monotone)
        text += "  It is not monotone:\n" +
                save_replay(*report.not_monotone, "not-monotone-" + name, options);
    for (const std::string& fault : report.faults) text += wrapped("  ", fault, 2);
    if (report.undecided > 0)
        text += fmt::format(
            "  {} tries were not decided: they were refused, or payments were withheld.\n",
            report.undecided);
    return text;
}

ExitStatus audit_scenario(const Options& options, const Console& console) {
    const auto number = [&](const std::string& name, std::size_t usual) -> std::size_t {
        const std::optional<Field> given = options.find(name);
        return given ? read_whole(*given, 1, limits::bidders) : usual;
    };
    const AuditScope scope{number("sample", 30), number("sample-rounds", 2)};
    const LoadedScenario loaded =
        load_scenario(options.operands().front(), overrides_of(options), mechanism_names());
    for (const std::string& name : loaded.scenario.mechanisms)
        check_market(loaded.scenario, mechanism_named(name));
    print_notes(loaded.reading.notes, options, console);

    bool found_anything = false;
    with_threads(options, [&]() -> void {
        for (const std::string& name : loaded.scenario.mechanisms) {
            const AuditReport report = audit(loaded, mechanism_named(name), scope);
            found_anything = found_anything || report.found_anything();
            *console.results << describe(report, mechanism_named(name), options) << std::flush;
        }
    });
    *console.results
        << "\nFinding no lie is not a proof. Each round is audited as an auction by itself.\n";
    return found_anything ? ExitStatus::violation : ExitStatus::done;
}

} // namespace

Command audit_command() {
    std::vector<Option> options{
        {"sample", Option::Takes::one_value, "N",
         "try lies for N bidders of a round (default: 30)"},
        {"sample-rounds", Option::Takes::one_value, "N", "in N rounds (default: 2)"}};
    for (Option& option : scenario_options(Option::Takes::one_value)) {
        if (option.name == "out") option.help = "write the replays there (default: here)";
        if (option.name == "no-payments")
            option.help = "skip the check of all payments in the honest run";
        options.push_back(std::move(option));
    }
    return {{"audit", "SCENARIO",
             "Checks capacities and payments in every round, and lets a sample of bidders lie "
             "about their private data. "
             "For a lie that pays it writes a scenario that replays it, and exits with status 3.",
             std::move(options), "  bidwidth audit scenarios/textbook-fptas.yaml\n"},
            "search for a lie that pays",
            audit_scenario};
}

} // namespace bidwidth
