#include "sim/audit/audit.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/text_layout.hpp"
#include "sim/results/folder/own_files.hpp"
#include "sim/results/folder/staged_file.hpp"
#include "sim/views/figure_text.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

std::string finding_text(const ReplayKeeper& keep, const Finding& finding,
                         const std::string& stem) {
    return wrapped("  ", finding.description, 2) + keep(finding, stem);
}

std::string_view claim_of(const Mechanism& mechanism) {
    if (mechanism.is_a_plugin()) return "a plug-in";
    return mechanism.is_truthful() ? "said to be truthful" : "not truthful";
}

std::string_view checked_payments_text(const AuditReport& report) {
    if (report.undecided > 0) return "";
    if (report.payments_checked == report.winners) return " and payments";
    return report.payments_checked > 0 ? " and sampled payments" : "";
}

std::string verdict_of(const AuditReport& report) {
    const std::string effort =
        fmt::format("{} tries by {}", report.tries, counted(report.bidders, "bidder"));
    if (report.found_a_violation()) return "VIOLATED, in " + effort;
    if (report.found_anything()) return "a lie pays outside its claim, in " + effort;
    return fmt::format("none found in {}; capacities{} are in order", effort,
                       checked_payments_text(report));
}

std::string describe_lies(const AuditReport& report, const Mechanism& mechanism,
                          const ReplayKeeper& keep) {
    const std::string name{mechanism.name};
    const std::string claim = "its claim to be truthful in " + report.claimed.prose();
    std::string text;
    if (report.best_lie) {
        std::string why = mechanism.is_a_plugin() ? "" : ", which pays because nothing is charged";
        if (mechanism.is_truthful()) why = ", which breaks " + claim;
        text += wrapped("  ", "The most profitable lie" + why + ':', 2) +
                finding_text(keep, *report.best_lie, "lie-" + name);
    }
    const std::optional<Finding>& outside = report.best_lie_outside_the_claim;
    if (!outside) return text;
    text +=
        wrapped("  ",
                fmt::format("The most profitable lie that falls outside {}{}:", claim,
                            outside->spans_rounds ? " within a round" : ""),
                2) +
        finding_text(keep, *outside, (report.best_lie ? "lie-outside-the-claim-" : "lie-") + name);
    return text;
}

namespace fs = std::filesystem;

std::string last_line_for(std::string_view replay) {
    return fmt::format("# Checksum of the lines above: {}\n", checksum_of_text(replay));
}

bool is_an_unedited_replay(const fs::path& path) {
    std::error_code unknown;
    if (!fs::is_regular_file(fs::symlink_status(path, unknown))) return false;
    const std::string text = raw_text_of(path);
    const std::size_t end = text.rfind("\n# ") + 1;
    return text.substr(end) == last_line_for(text.substr(0, end));
}

} // namespace

std::string audit_text(const AuditReport& report, const Mechanism& mechanism,
                       const ReplayKeeper& keep) {
    std::string text =
        fmt::format("{} ({}): {}\n", mechanism.name, claim_of(mechanism), verdict_of(report));
    // Reported first, since no payment rule can mend a lack of monotonicity.
    if (report.not_monotone)
        text += "  It is not monotone:\n" +
                finding_text(keep, *report.not_monotone, "not-monotone-" + mechanism.name);
    text += describe_lies(report, mechanism, keep);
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
            "  {} tries were inconclusive: the input was refused, or payments were withheld.\n",
            report.undecided);
    return text;
}

std::string replay_text(const Finding& finding) {
    std::string text;
    const std::string lines = wrapped("", finding.description, 0);
    for (const std::string_view line : split(trimmed(lines), '\n'))
        text += fmt::format("# {}\n", line);
    text += yaml_text(finding.replay());
    return text + last_line_for(text);
}

fs::path save_replay(const std::string& text, const fs::path& folder, const std::string& stem,
                     bool is_forced, const Paths& inputs) {
    fs::create_directories(folder);
    fs::path path = folder / (stem + ".yaml");
    if (!is_forced || !is_an_unedited_replay(path) || is_among_files(path, inputs))
        path = free_name(folder / stem, ".yaml");
    write_whole_file(path, text);
    return path.lexically_normal();
}

} // namespace bidwidth
