#include "sim/engine/simulation.hpp"

#include "sim/engine/network_simulation.hpp"

#include <fmt/core.h>

namespace bidwidth {
namespace {

void remark_on_what_was_left(const NetworkMarket& market, const NetworkRun& run,
                             RunSummary& summary) {
    if (run.bidders_left && std::holds_alternative<ListedBidders>(market.bidders)) {
        summary.remarks.emplace_back("Some bidders arrive after the last auction; raise `rounds`.");
    }
    if (run.scheduled_events_left > 0) {
        summary.remarks.push_back(
            fmt::format("{} of the {} link events come after the last auction; raise `rounds`.",
                        run.scheduled_events_left, market.events.size()));
    }
}

void remark_on_theory(const NetworkMarket& market, const Mechanism& mechanism,
                      const NetworkRun& run, RunSummary& summary) {
    const RunTotals& totals = summary.totals;
    if (!mechanism.truthful_in.empty() && market.max_demand_is_from_bids) {
        summary.remarks.emplace_back("Truthful in demand only if max_demand is fixed before the "
                                     "bids; here it was taken from them.");
    }
    if (!mechanism.truthful_in.empty() && run.saw_a_patient_bidder) {
        summary.remarks.emplace_back(
            "Truthful within a round: a patient bidder may gain by waiting for a cheaper one.");
    }
    if (mechanism.network.needs_wide_links && totals.most_narrow_links > 0) {
        summary.remarks.push_back(fmt::format(
            "Left out up to {} of {} links in a round: they had no more than max_demand free.",
            totals.most_narrow_links, market.topology.link_names.size()));
    }
    if (totals.oracle_factor > 1) {
        summary.remarks.push_back(fmt::format(
            "Trees cost at most {:.4g} times the cheapest: that is the oracle's factor.",
            *totals.oracle_factor));
    }
    if (totals.guarantee) {
        summary.remarks.push_back(fmt::format("Theorem 4: in no round could the eligible bids have "
                                              "given more than {:.4g} times the welfare.",
                                              *totals.guarantee));
    } else if (mechanism.network.guarantee != nullptr && totals.rounds_without_guarantee > 0) {
        summary.remarks.push_back(
            fmt::format("Theorem 4 gives no bound in {} of {} rounds: it needs B above 1 on the "
                        "capacity that is left.",
                        totals.rounds_without_guarantee, totals.rounds));
    }
}

} // namespace

RunLabel label_of(const Scenario& scenario, const Mechanism& mechanism) {
    return {std::string{mechanism.name}, scenario.market.topology.name, scenario.seed};
}

RunSummary simulate(const Scenario& scenario, const Mechanism& mechanism, RunLog& log) {
    const NetworkRun run = simulate_network(scenario, mechanism.network, log);
    RunSummary summary{
        label_of(scenario, mechanism), run.totals, std::string{mechanism.truthful_in}, {}};
    remark_on_what_was_left(scenario.market, run, summary);
    remark_on_theory(scenario.market, mechanism, run, summary);
    return summary;
}

} // namespace bidwidth
