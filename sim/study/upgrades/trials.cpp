#include "sim/study/upgrades/trials.hpp"

#include "sim/engine/simulation.hpp"
#include "sim/study/in_parallel.hpp"

#include <mutex>

namespace bidwidth {
namespace {

Worth worth_with(const Candidate& widened, Bandwidth step, Scenario scenario,
                 const std::vector<Mechanism>& mechanisms) {
    Topology& topology = std::get<NetworkMarket>(scenario.market).topology;
    LinkBandwidths capacities = topology.capacities();
    for (const LinkId link : widened) {
        for (const LinkId arc : {link, topology.network.opposite(link)})
            capacities[arc] = topology.capacity_of(arc) + step;
    }
    topology.set_capacities(capacities);
    scenario.settings.payments = Payments::skip;

    Worth worth;
    if (const std::optional<Bound> bound = hindsight_of(scenario).bound) {
        worth.is_cut_short = bound->cut_short;
        if (!bound->cut_short) worth.bound = bound->value;
        worth.has_an_approximate_bound = bound->is_approximate;
    }
    RunLog no_log;
    for (const Mechanism& mechanism : mechanisms) {
        const RunTotals totals = simulate(scenario, mechanism, no_log).totals;
        worth.net_welfare.push_back(totals.net_welfare.total());
        worth.is_cut_short |= totals.sales_cut_short > 0 || totals.gap > 0;
    }
    return worth;
}

} // namespace

UpgradeTrials try_upgrades(const Scenario& scenario, const std::vector<Mechanism>& mechanisms,
                           const std::vector<Candidate>& candidates, Bandwidth step,
                           const std::function<void()>& on_done) {
    UpgradeTrials trials{scenario.settings.seed, {}, std::vector<Worth>(candidates.size())};
    std::mutex reporting;
    in_parallel(candidates.size() + 1, [&](std::size_t next) -> void {
        (next == 0 ? trials.before : trials.after[next - 1]) =
            worth_with(next == 0 ? Candidate{} : candidates[next - 1], step, scenario, mechanisms);
        const std::scoped_lock lock{reporting};
        on_done();
    });
    return trials;
}

} // namespace bidwidth
