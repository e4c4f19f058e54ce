#pragma once

#include "sim/mechanisms/mechanisms.hpp"
#include "sim/results/folder/own_files.hpp"
#include "sim/scenario/scenario_reader.hpp"

namespace bidwidth {

struct AuditScope {
    std::size_t bidders = 0; ///< in each round, at most
    std::size_t rounds = 0;
    ProgressListener progress = [](double) -> void {};
};

/// The defaults are 30 bidders and 2 rounds.
AuditScope read_audit_scope(const std::optional<Field>& bidders, const std::optional<Field>& rounds,
                            ProgressListener progress);

/// A profitable lie, or a stronger bid that turns a winner into a loser.
struct Finding {
    std::string description;
    Money gain = 0;
    /// Builds a scenario with the lie. The audited scenario and mechanism must still exist.
    std::function<Value()> replay{};
    bool spans_rounds = false; ///< the gain may come from a later auction
};

struct AuditReport {
    Dimensions claimed{};
    Dimensions not_tried{}; ///< private data that the mechanism takes as public
    Count tries = 0;
    Count bidders = 0;
    Count rounds = 0;
    Count winners = 0;
    Count payments_checked = 0; ///< fewer than `winners` if payments were sampled or withheld
    Count undecided = 0;        ///< tries that the mechanism refused, or withheld payments for
    /// The most profitable lie that breaks the claim, or of all lies if nothing is claimed.
    std::optional<Finding> best_lie{};
    std::optional<Finding> best_lie_outside_the_claim{};
    std::optional<Finding> not_monotone{};
    std::vector<std::string> faults{}; ///< infeasible allocations and wrong payments

    bool found_a_violation() const { return best_lie || not_monotone || !faults.empty(); }
    bool found_anything() const { return found_a_violation() || best_lie_outside_the_claim; }
};

/// Checks the payments of a whole run, and then lets a sample of its bidders lie. A lie is valued
/// by what the liar receives, against its true request.
AuditReport audit(const LoadedScenario& loaded, const Mechanism& mechanism,
                  const AuditScope& scope);

/// Stores a finding's replay under the file name `stem`, and returns the text to print about it.
using ReplayKeeper = std::function<std::string(const Finding& finding, const std::string& stem)>;

/// The verdict on one mechanism, and what was found and tried.
std::string audit_text(const AuditReport& report, const Mechanism& mechanism,
                       const ReplayKeeper& keep);

inline constexpr std::string_view no_lie_is_no_proof = "\nFinding no lie is not a proof.\n";

/// A scenario in YAML that replays the finding, under a comment that describes it.
std::string replay_text(const Finding& finding);

/// Writes `text` as STEM.yaml, or under a similar name if that is taken, and returns the path. If
/// `is_forced`, it replaces an unedited replay that is not among the inputs. Throws
/// std::system_error.
std::filesystem::path save_replay(const std::string& text, const std::filesystem::path& folder,
                                  const std::string& stem, bool is_forced, const Paths& inputs);

} // namespace bidwidth
