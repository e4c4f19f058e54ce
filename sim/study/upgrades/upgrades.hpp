#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/scenario.hpp"
#include "sim/results/table.hpp"

#include <map>

namespace bidwidth {

/// Links that are widened together. A duplex link stands for both its directions.
using Candidate = std::vector<LinkId>;

/// The widest of parallel links stands for them all, unless delay bounds tell them apart.
std::vector<Candidate> each_link_of(const NetworkMarket& market);

/// Reads comma-separated link ids, where `a+b` names links that are widened together. Throws
/// InputError.
std::vector<Candidate> read_candidates(const std::vector<Value>& lists, const Topology& topology);

/// The same links in another order are the same candidate.
void add_unless_known(Candidate candidate, std::vector<Candidate>& candidates);

/// Sets of links that may have to be widened together. For each bid that cspf refuses, the set has
/// the links of its shortest route whose residual capacity was below `step` or the demand. Sets are
/// ranked by the value refused for several full links at once, and then by all value refused.
std::vector<Candidate> full_routes_in(const Scenario& scenario, Bandwidth step, std::size_t most);

/// The nodes along its links, if those form one path. Otherwise empty.
std::vector<NodeId> nodes_along(const Candidate& links, const Network& network);

/// The results of a scenario with one set of link capacities.
struct TrialResult {
    std::vector<Money> net_welfare; ///< by mechanism
    std::optional<Money> bound{};   ///< empty without `bound`, or if time_limit cut it short
    bool is_cut_short = false;      ///< time_limit ended some mechanism's work, or the bound's
    bool has_an_approximate_bound = false;
    /// The remarks on welfare of the network as it is, each with the mechanisms that it is about.
    std::map<std::string, std::vector<std::string>> caveats{};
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

/// All that `bidwidth upgrades` found.
struct UpgradeStudy {
    const Scenario* scenario;
    Bandwidth step;
    std::vector<Candidate> candidates;
    std::vector<UpgradeTrials> seeds{};
    Count seeds_with_the_bound = std::numeric_limits<Count>::max(); ///< the first so many
    bool is_one_draw = false; ///< Only one seed was asked for, though others may differ.
};

bool seeds_change_nothing(const UpgradeStudy& study);
/// From the noise so far, how many seeds would give each gain to within a quarter of the largest
/// of a single link. At most 100.
Count seeds_needed_by(const UpgradeStudy& study);

/// The rows of steps.csv: by seed and mechanism, and then the largest gain first.
void for_each_step(const UpgradeStudy& study, const RowVisitor& visit);

/// For the terminal: the best links, and the best routes.
std::string upgrade_ranking_text(const UpgradeStudy& study);

} // namespace bidwidth
