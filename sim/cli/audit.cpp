#include "sim/study/audit/audit.hpp"

#include "sim/cli/scenario_options.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/model/limits.hpp"
#include "sim/model/printable.hpp"
#include "sim/output/figure_text.hpp"
#include "sim/text/scalars.hpp"
#include "sim/text/text_layout.hpp"
#include "sim/text/yaml_text.hpp"

#include <fmt/format.h>

#include <fstream>
#include <ostream>
#include <sstream>

namespace bidwidth {
namespace {

namespace fs = std::filesystem;

std::string last_line_for(std::string_view replay) {
    return fmt::format("# Checksum of the lines above: {}\n", checksum_of_text(replay));
}

bool is_an_unedited_replay(const fs::path& path) {
    std::error_code unknown;
    if (!fs::is_regular_file(fs::symlink_status(path, unknown))) return false;
    const std::string text = (std::ostringstream{} << std::ifstream{path}.rdbuf()).str();
    const std::size_t end = text.rfind("\n# ") + 1;
    return text.substr(end) == last_line_for(text.substr(0, end));
}

/// Writes the scenarios that replay findings. One that cannot be written does not hide its finding.
class Replays {
public:
    Replays(const Options& options, Paths inputs)
        : inputs_{std::move(inputs)}, is_forced_{options.has("force")} {
        if (const std::optional<Field> out = options.find("out")) folder_ = read_path(*out);
    }

    std::string describe(const Finding& finding, const std::string& stem) const {
        std::string text = wrapped("  ", finding.description, 2);
        try {
            return text + fmt::format("  Replay: {}\n", printable(save(finding, stem).string()));
        } catch (const std::system_error& error) {
            return text + fmt::format("  There is no replay: {}\n", printable(error.what()));
        }
    }

private:
    fs::path save(const Finding& finding, const std::string& stem) const {
        fs::create_directories(folder_);
        fs::path path = folder_ / (stem + ".yaml");
        if (!is_forced_ || !is_an_unedited_replay(path) || is_among_files(path, inputs_))
            path = free_name(folder_ / stem, ".yaml");
        std::string comment;
        const std::string lines = wrapped("", finding.description, 0);
        for (const std::string_view line : split(trimmed(lines), '\n'))
            comment += fmt::format("# {}\n", line);
        const std::string text = comment + yaml_text(finding.replay());
        write_whole_file(path, text + last_line_for(text));
        return path.lexically_normal();
    }

    fs::path folder_ = ".";
    Paths inputs_;
    bool is_forced_;
};

std::string_view claim_of(const Mechanism& mechanism) {
    if (mechanism.is_a_plugin()) return "a plug-in";
    return mechanism.is_truthful() ? "said to be truthful" : "not truthful";
}

std::string verdict_of(const AuditReport& report) {
    const std::string effort =
        fmt::format("{} tries by {}", report.tries, counted(report.bidders, "bidder"));
    if (report.found_a_violation()) return "VIOLATED, in " + effort;
    if (report.found_anything()) return "a lie pays outside its claim, in " + effort;
    return fmt::format("none found in {}; capacities{} are in order", effort,
                       report.undecided > 0 ? "" : " and payments");
}

std::string describe_lies(const AuditReport& report, const Mechanism& mechanism,
                          const Replays& replays) {
    const std::string name{mechanism.name};
    const std::string claim = "its claim to be truthful in " + report.claimed.prose();
    std::string text;
    if (report.best_lie) {
        std::string why = mechanism.is_a_plugin() ? "" : ", which pays because nothing is charged";
        if (mechanism.is_truthful()) why = ", which breaks " + claim;
        text += wrapped("  ", "The most profitable lie" + why + ':', 2) +
                replays.describe(*report.best_lie, "lie-" + name);
    }
    const std::optional<Finding>& outside = report.best_lie_outside_the_claim;
    if (!outside) return text;
    text +=
        wrapped("  ",
                fmt::format("The most profitable lie that falls outside {}{}:", claim,
                            outside->spans_rounds ? " within a round" : ""),
                2) +
        replays.describe(*outside, (report.best_lie ? "lie-outside-the-claim-" : "lie-") + name);
    if (outside->spans_rounds && mechanism.truthful_in.has(Dimension::patience))
        text += wrapped("  ",
                        "That bidder is patient. With rounds at fixed times, `patient_payments: "
                        "window` takes away the gains from waiting.",
                        2);
    return text;
}

std::string describe(const AuditReport& report, const Mechanism& mechanism,
                     const Replays& replays) {
    std::string text =
        fmt::format("{} ({}): {}\n", mechanism.name, claim_of(mechanism), verdict_of(report));
    // Reported first, since no payment rule can mend a lack of monotonicity.
    if (report.not_monotone)
        text += "  It is not monotone:\n" +
                replays.describe(*report.not_monotone, "not-monotone-" + mechanism.name);
    text += describe_lies(report, mechanism, replays);
    if (!report.not_tried.empty())
        text += wrapped("  ",
                        fmt::format("Not tried, and not claimed: {}.", report.not_tried.text()), 2);
    if (mechanism.is_a_plugin()) {
        text +=
            wrapped("  ",
                    fmt::format("Tried other values, demands, durations and, where bidders have "
                                "them, services, in {}. Lies that span rounds were not tried.",
                                counted(report.rounds, "round")),
                    2);
    }
    for (const std::string& fault : report.faults) text += wrapped("  ", fault, 2);
    if (report.undecided > 0)
        text += fmt::format(
            "  {} tries were not decided: they were refused, or payments were withheld.\n",
            report.undecided);
    return text;
}

ExitStatus audit_scenario(const Options& options, Console& console) {
    const auto number = [&](const std::string& name, std::size_t usual) -> std::size_t {
        const std::optional<Field> given = options.find(name);
        return given ? read_whole(*given, 1, limits::bidders) : usual;
    };
    const AuditScope scope{number("sample", 30), number("sample-rounds", 2),
                           std::bind_front(&Progress::report, &console.progress())};
    const Catalogue catalogue = catalogue_of(options);
    const LoadedScenario loaded = load_runnable_scenario(options, catalogue);
    console.note(loaded.reading.notes);

    const Replays replays{options, paths_of(*loaded.reading.files)};
    bool found_anything = false;
    with_threads(options, [&]() -> void {
        for (const Mechanism& mechanism : catalogue.mechanisms_of(loaded.scenario)) {
            console.progress().begin("the audit of " + mechanism.name);
            const AuditReport report = audit(loaded, mechanism, scope);
            found_anything = found_anything || report.found_anything();
            console.print(describe(report, mechanism, replays));
        }
    });
    if (!found_anything) console.print("\nFinding no lie is not a proof.\n");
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
             "about their private data and their timing. For a lie that pays it writes a scenario "
             "that replays it, and exits with status 3.",
             std::move(options), "  bidwidth audit textbook-fptas\n"},
            "search for a lie that pays",
            audit_scenario};
}

} // namespace bidwidth
