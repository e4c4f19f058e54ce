#include "sim/audit/audit.hpp"

#include "sim/cli/scenario_options.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/printable.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

/// Saves replays in --out. A failed write is only reported, so that the finding is still printed.
ReplayKeeper keeper_in_files(const Options& options, Paths inputs) {
    const std::optional<Field> out = options.find("out");
    return [folder = out ? read_path(*out) : ".", is_forced = options.has("force"),
            inputs = std::move(inputs)](const Finding& finding,
                                        const std::string& stem) -> std::string {
        try {
            const std::filesystem::path path =
                save_replay(replay_text(finding), folder, stem, is_forced, inputs);
            return fmt::format("  Replay: {}\n", printable(path.string()));
        } catch (const std::system_error& error) {
            return fmt::format("  There is no replay: {}\n", printable(error.what()));
        }
    };
}

ExitStatus audit_scenario(const Options& options, Console& console) {
    const AuditScope scope =
        read_audit_scope(options.find("sample"), options.find("sample-rounds"),
                         std::bind_front(&Progress::report, &console.progress()));
    const Catalogue catalogue = catalogue_of(options);
    const LoadedScenario loaded = load_runnable_scenario(order_of(options));
    console.note(loaded.reading.notes);

    const ReplayKeeper keep = keeper_in_files(options, loaded.reading.files->paths());
    bool found_anything = false;
    with_threads(options, [&]() -> void {
        for (const Mechanism& mechanism : catalogue.mechanisms_of(loaded.scenario)) {
            console.progress().begin("the audit of " + mechanism.name);
            const AuditReport report = audit(loaded, mechanism, scope);
            found_anything = found_anything || report.found_anything();
            console.print(audit_text(report, mechanism, keep));
        }
    });
    if (!found_anything) console.print(no_lie_is_no_proof);
    return found_anything ? ExitStatus::violation : ExitStatus::done;
}

} // namespace

Command audit_command() {
    std::vector<Option> options{
        {"sample", Option::Takes::one_value, "N",
         "audit N bidders in each sampled round (default: 30)"},
        {"sample-rounds", Option::Takes::one_value, "N", "sample N rounds (default: 2)"}};
    for (Option& option : scenario_options(Option::Takes::one_value)) {
        if (option.name == "out") option.help = "write the replays there (default: here)";
        if (option.name == "no-payments")
            option.help = "skip the check of all payments in the honest run";
        options.push_back(std::move(option));
    }
    return {{"audit", "SCENARIO",
             "Checks capacities and payments in every round, and lets a sample of bidders lie "
             "about their private data and their timing. If a lie is profitable, it writes a "
             "scenario that replays the lie and exits with status 3.",
             std::move(options), "  bidwidth audit textbook-fptas\n"},
            "search for profitable lies",
            audit_scenario};
}

} // namespace bidwidth
