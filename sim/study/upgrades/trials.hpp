#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/study/upgrades/candidates.hpp"
#include "sim/text/words.hpp"

#include <map>

namespace bidwidth {

/// The results of a scenario with one set of link capacities.
struct TrialResult {
    std::vector<Money> net_welfare; ///< by mechanism
    std::optional<Money> bound{};   ///< empty without `bound`, or if time_limit cut it short
    bool is_cut_short = false;      ///< time_limit ended some mechanism's work, or the bound's
    bool has_an_approximate_bound = false;
    /// The remarks on welfare of the network as it is, each with the mechanisms that it is about.
    std::map<std::string, Words> caveats{};
};

/// One scenario as it is, and then with each candidate widened.
struct UpgradeTrials {
    Seed seed = 0;
    TrialResult before;
    std::vector<TrialResult> after; ///< by candidate

    Money welfare_gain(std::size_t candidate, std::size_t mechanism) const {
        return after[candidate].net_welfare[mechanism] - before.net_welfare[mechanism];
    }
    /// More capacity cannot lower the LP's optimum, so a bound that falls was only less tight.
    std::optional<Money> bound_gain(std::size_t candidate) const {
        const std::optional<Money> raised = after[candidate].bound;
        if (!raised || !before.bound) return std::nullopt;
        constexpr double solver_tolerance = 1e-7;
        return *raised > *before.bound * (1 + solver_tolerance) ? *raised - *before.bound : 0;
    }
};

/// All runs meet the same bidders and failures. They are done in parallel, without payments, and
/// `on_done` is called after each network, by one thread at a time.
UpgradeTrials try_upgrades(const Scenario& scenario, const std::vector<Mechanism>& mechanisms,
                           const std::vector<Candidate>& candidates, Bandwidth step,
                           const std::function<void()>& on_done);

} // namespace bidwidth
