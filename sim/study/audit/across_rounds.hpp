#pragma once

#include "sim/study/audit/audit.hpp"

namespace bidwidth {

/// Lets so many bidders lie, about timing too, and carries the whole run on after each lie. It is
/// for patient bidders, and for all where the mechanism prices time; others gain nothing from it.
AuditReport audit_across_rounds(const LoadedScenario& loaded, const Mechanism& mechanism,
                                std::size_t bidders);

} // namespace bidwidth
