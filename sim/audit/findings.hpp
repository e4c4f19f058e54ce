#pragma once

#include "sim/audit/audit.hpp"
#include "sim/results/folder/own_files.hpp"

namespace bidwidth {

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
