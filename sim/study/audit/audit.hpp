#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/input/scenario_reader.hpp"

namespace bidwidth {

struct AuditScope {
    std::size_t bidders = 0; ///< in each round, at most
    std::size_t rounds = 0;
};

/// A lie that changed what should not change.
struct Finding {
    std::string description;
    Money gain = 0;
    Value replay; ///< a scenario of that auction or that run, with the lie
    bool is_across_rounds = false;
};

struct AuditReport {
    std::uint64_t tries = 0;
    std::uint64_t bidders = 0;
    std::uint64_t rounds = 0;    ///< that were tried by themselves
    std::uint64_t undecided = 0; ///< tries that the mechanism refused, or withheld payments for
    std::optional<Finding> best_lie{};
    std::optional<Finding> not_monotone{};
    std::vector<std::string> faults{}; ///< in the honest run: capacities and payments

    bool found_anything() const { return best_lie || not_monotone || !faults.empty(); }
};

/// Checks a whole run, and then tries lies in a sample of its rounds, each as an auction by itself,
/// and then lies whose effects reach across rounds.
AuditReport audit(const LoadedScenario& loaded, const Mechanism& mechanism, AuditScope scope);

} // namespace bidwidth
