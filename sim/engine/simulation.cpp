#include "sim/engine/simulation.hpp"

#include "sim/engine/network/network_simulation.hpp"
#include "sim/engine/one_shot/one_shot_run.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

void remark_on_network(const NetworkMarket& market, const Mechanism& mechanism,
                       const NetworkRun& run, RunSummary& summary) {
    const RunTotals& totals = summary.totals;
    const auto remark_if = [&](bool holds, std::string remark) -> void {
        if (holds) summary.remarks.push_back(std::move(remark));
    };
    remark_if(run.bidders_left && std::holds_alternative<ListedBidders>(market.bidders),
              "Some bidders arrive after the last auction; raise `rounds`.");
    remark_if(run.scheduled_events_left > 0,
              fmt::format("{} of the {} link events come after the last auction; raise `rounds`.",
                          run.scheduled_events_left, market.events.size()));
    remark_if(totals.rounds == 0 && run.rounds_held > 0,
              "The warm-up takes all the rounds; raise `rounds`.");
    remark_if(mechanism.truthful && market.max_demand_is_from_bids,
              "Truthful in demand only if max_demand is fixed before the bids; here it was taken "
              "from them.");
    remark_if(mechanism.truthful && run.saw_a_patient_bidder,
              "Truthful within a round: a patient bidder may gain by waiting for a cheaper one.");
    remark_if(run.saw_a_patient_bidder && !market.rounds,
              "Without `rounds`, each mechanism runs until its own last patient bidder has left; "
              "set it to compare utilization.");
    remark_if(run.bidders_above_the_cap > 0,
              fmt::format("{} of the bidders asked for more than max_demand, and cannot win.",
                          run.bidders_above_the_cap));
    remark_if(market.reserve > 0 && totals.guarantee,
              "What is proved is a share of the best among the bids that meet the reserve.");
    remark_if(mechanism.truthful && market.split_groups,
              "Truthful for each receiver alone, and not for a group that bids for all of them.");
    remark_if(totals.most_narrow_links > 0,
              fmt::format("Left out up to {} of {} links in a round, as too narrow for max_demand.",
                          totals.most_narrow_links, market.topology.link_names.size()));
    remark_if(
        totals.oracle_factor > 1,
        fmt::format("Trees cost at most {:.4g} times the cheapest: that is the oracle's factor.",
                    totals.oracle_factor.value_or(1)));
    remark_if(!mechanism.network.without_guarantee.empty() && totals.rounds_without_guarantee > 0,
              fmt::format("{} ({} of {} rounds).", mechanism.network.without_guarantee,
                          totals.rounds_without_guarantee, totals.rounds));
    remark_if((totals.upper_bound || totals.guarantee) &&
                  (run.saw_a_lasting_flow || run.saw_a_patient_bidder),
              "Bounds and guarantees hold round by round, on the capacity and the bidders that the "
              "mechanism's own earlier rounds had left.");
}

void run_market(const Scenario& scenario, const Mechanism& mechanism, RunLog& log,
                RunSummary& summary) {
    if (const NetworkMarket* const market = scenario.network()) {
        const NetworkRun run = simulate_network(*market, scenario.settings, mechanism.network, log);
        summary.totals = run.totals;
        remark_on_network(*market, mechanism, run, summary);
    } else {
        run_one_shot(*scenario.one_shot(), scenario.settings, mechanism.one_shot, log, summary);
    }
}

} // namespace

RunLabel label_of(const Scenario& scenario, const Mechanism& mechanism) {
    return {std::string{mechanism.name}, scenario.place(), scenario.settings.seed};
}

void check_market(const Scenario& scenario, const Mechanism& mechanism) {
    const MarketFacts& facts = scenario.facts();
    if (mechanism.runs_in(facts.market)) return;
    std::vector<std::string_view> others;
    for (const Mechanism& other : all_mechanisms()) {
        if (other.runs_in(facts.market)) others.push_back(other.name);
    }
    throw Refusal{fmt::format("{} does not run in the {} market; use {}", mechanism.name,
                              facts.name, fmt::join(others, ", "))};
}

RunSummary simulate(const Scenario& scenario, const Mechanism& mechanism, RunLog& log) {
    check_market(scenario, mechanism);
    RunSummary summary{label_of(scenario, mechanism)};
    try {
        run_market(scenario, mechanism, log, summary);
    } catch (const Refusal& refusal) {
        throw Refusal{fmt::format("{} cannot run: {}", mechanism.name, refusal.what())};
    } catch (const TooLarge&) {
        throw Refusal{fmt::format(
            "{} cannot run: its tables outgrow memory_limit, {:.3g} GB; raise that, or use an "
            "approximation with a larger epsilon or a smaller depth",
            mechanism.name, scenario.settings.memory_limit / 1e9)};
    }
    const RunTotals& totals = summary.totals;
    if (totals.rounds_withheld > 0) {
        summary.remarks.push_back(
            fmt::format("Not all optima were proved in {} of {} rounds (time_limit, size, or "
                        "values 1e10 apart), so payments are "
                        "withheld. Welfare is within {:.2f}% of the optimum.",
                        totals.rounds_withheld, totals.rounds, 100 * totals.gap.value_or(1)));
    } else if (mechanism.truthful) {
        const bool bids_set_the_cap =
            scenario.network() != nullptr && scenario.network()->max_demand_is_from_bids;
        summary.truthful_in = bids_set_the_cap ? "value" : scenario.facts().private_data;
        if (totals.gap)
            summary.remarks.emplace_back(
                "Truthful only as long as the solver proves its optima, as it did here.");
    } else {
        summary.remarks.emplace_back("Not truthful, so nothing is charged.");
    }
    return summary;
}

} // namespace bidwidth
