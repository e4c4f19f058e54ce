#include "sim/output/run_table.hpp"

#include "sim/model/decimal.hpp"
#include "sim/output/figure_text.hpp"
#include "sim/text/text_layout.hpp"
#include "sim/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace bidwidth {
namespace {

std::string setting(const Scenario& scenario, const std::vector<RunSummary>& runs) {
    const std::string bidders = counted(runs.front().totals.bidders, "bidder");
    if (scenario.network() == nullptr)
        return fmt::format("{}: {}\n\n", scenario.facts().name, bidders);
    const NetworkMarket& market = *scenario.network();
    const Network& network = market.topology.network;
    const Bandwidth smallest = std::ranges::min(network.capacities());
    Count rounds = 0;
    for (const RunSummary& run : runs) rounds = std::max(rounds, run.totals.rounds);
    return fmt::format("{}: {}, {}, B = {:.10g} at max_demand {} Mb/s\n{} in {}, seed {}\n\n",
                       market.topology.name, counted(network.node_count(), "node"),
                       counted(network.links().size(), "link"), smallest / market.max_demand,
                       to_decimal(market.max_demand), bidders, counted(rounds, "round"),
                       scenario.settings.seed);
}

std::string figures(const std::vector<RunSummary>& runs, bool is_reverse) {
    const bool any_damage = std::ranges::any_of(runs, [](const RunSummary& run) -> bool {
        return run.totals.damage.rerouted + run.totals.damage.dropped > 0;
    });
    TextTable table;
    for (const RunSummary& run : runs) {
        const RunTotals& totals = run.totals;
        table.start_row();
        table.add("mechanism", run.label.mechanism, Align::left);
        table.add(is_reverse ? "cost" : "welfare",
                  totals.feasible ? money_text(totals.welfare) : "infeasible");
        if (totals.upper_bound)
            table.add("of bound", percent_text(share_of(totals.welfare, totals.upper_bound)));
        table.add("proved", guarantee_text(totals.guarantee, is_reverse));
        table.add(is_reverse ? "paid" : "revenue", money_text(totals.revenue));
        table.add("accepted", percent_text(share_of(static_cast<double>(totals.winners),
                                                    static_cast<double>(totals.bidders))));
        if (totals.utilization_sum)
            table.add("utilization", percent_text(totals.mean_utilization()));
        if (any_damage) {
            table.add("rerouted", std::to_string(totals.damage.rerouted));
            table.add("dropped", std::to_string(totals.damage.dropped));
            table.add("lost value", money_text(totals.damage.lost_value));
        }
        table.add("time", duration_text(totals.time_in_mechanism));
        table.add("truthful", run.truthful_in.empty() ? "no" : "in " + run.truthful_in,
                  Align::left);
    }
    return table.text();
}

/// Each remark once, after the mechanisms that it is about.
std::string remarks(const std::vector<RunSummary>& runs) {
    std::vector<std::pair<std::string_view, Words>> subjects;
    for (const RunSummary& run : runs) {
        for (const std::string_view remark : run.remarks) {
            auto known =
                std::ranges::find(subjects, remark, &std::pair<std::string_view, Words>::first);
            if (known == subjects.end()) known = subjects.emplace(known, remark, Words{});
            known->second.push_back(run.label.mechanism);
        }
    }
    std::string text = subjects.empty() ? "" : "\n";
    for (const auto& [remark, mechanisms] : subjects) {
        const std::string about = mechanisms.size() == runs.size() ? "" : joined(mechanisms) + ": ";
        text += wrapped("- ", about + std::string{remark}, 2);
    }
    return text;
}

} // namespace

std::string run_table(const Scenario& scenario, const std::vector<RunSummary>& runs) {
    return setting(scenario, runs) + figures(runs, scenario.facts().is_reverse) + remarks(runs);
}

} // namespace bidwidth
