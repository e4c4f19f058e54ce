#include "sim/engine/simulation.hpp"
#include "sim/study/in_parallel.hpp"
#include "sim/study/upgrades/upgrades.hpp"

#include <mutex>

namespace bidwidth {
namespace {

TrialResult trial_with(const Candidate& widened, Bandwidth step, Scenario scenario,
                       const std::vector<Mechanism>& mechanisms) {
    Topology& topology = std::get<NetworkMarket>(scenario.market).topology;
    LinkBandwidths capacities = topology.capacities();
    for (const LinkId link : widened) {
        for (const LinkId arc : {link, topology.network.opposite(link)})
            capacities[arc] = topology.capacity_of(arc) + step;
    }
    topology.set_capacities(capacities);
    scenario.settings.payments = Payments::skip;

    TrialResult result;
    if (const std::optional<Bound> bound = hindsight_of(scenario).bound) {
        result.is_cut_short = bound->cut_short;
        if (!bound->cut_short) result.bound = bound->value;
        result.has_an_approximate_bound = bound->is_approximate;
    }
    RunLog no_log;
    for (const Mechanism& mechanism : mechanisms) {
        const RunSummary run = simulate(scenario, mechanism, no_log);
        const RunTotals& totals = run.totals;
        for (const Remark& remark : run.claims.remarks) {
            if (widened.empty() && remark.about == Subject::welfare)
                result.caveats[tag_of(remark.kind) + remark.text].push_back(mechanism.name);
        }
        result.net_welfare.push_back(totals.net_welfare.total());
        result.is_cut_short |= totals.sales_cut_short > 0 || totals.gap > 0;
    }
    return result;
}

} // namespace

UpgradeTrials try_upgrades(const Scenario& scenario, const std::vector<Mechanism>& mechanisms,
                           const std::vector<Candidate>& candidates, Bandwidth step,
                           const std::function<void()>& on_done) {
    UpgradeTrials trials{scenario.settings.seed, {}, std::vector<TrialResult>(candidates.size())};
    std::mutex reporting;
    in_parallel(candidates.size() + 1, [&](std::size_t next) -> void {
        (next == 0 ? trials.before : trials.after[next - 1]) =
            trial_with(next == 0 ? Candidate{} : candidates[next - 1], step, scenario, mechanisms);
        const std::scoped_lock lock{reporting};
        on_done();
    });
    return trials;
}

} // namespace bidwidth
