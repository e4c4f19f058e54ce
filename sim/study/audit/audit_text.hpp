#pragma once

#include "sim/study/audit/audit.hpp"

namespace bidwidth {

/// Stores a finding's replay under the file name `stem`, and returns the text to print about it.
using ReplayKeeper = std::function<std::string(const Finding& finding, const std::string& stem)>;

/// The verdict on one mechanism, and what was found and tried.
std::string audit_text(const AuditReport& report, const Mechanism& mechanism,
                       const ReplayKeeper& keep);

inline constexpr std::string_view no_lie_is_no_proof = "\nFinding no lie is not a proof.\n";

} // namespace bidwidth
