#pragma once

#include "sim/model/records.hpp"
#include "sim/study/audit/audit.hpp"

namespace bidwidth {

/// One round, as a scenario whose bidders are listed.
struct AuditedRound {
    RoundNumber number;
    Value document;
};

/// Runs the scenario as it stands. Adds its faults to the report, and returns some of its rounds.
std::vector<AuditedRound> run_honestly(const LoadedScenario& loaded, const Mechanism& mechanism,
                                       std::size_t rounds, AuditReport& report);

} // namespace bidwidth
