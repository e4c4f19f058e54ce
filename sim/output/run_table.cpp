#include "sim/output/run_table.hpp"

#include "sim/input/words.hpp"
#include "sim/model/decimal.hpp"
#include "sim/output/text_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace bidwidth {
namespace {

std::string money(std::optional<Money> amount) {
    if (!amount) return "-";
    const bool is_ordinary = *amount == 0 || (*amount >= 1 && *amount < 1e12);
    return is_ordinary ? fmt::format("{:.2f}", *amount) : fmt::format("{:.4g}", *amount);
}

std::string percent(std::optional<Fraction> share) {
    return share ? fmt::format("{:.1f}%", 100 * *share) : "-";
}

std::string duration(Seconds time) {
    return time < Seconds{1} ? fmt::format("{:.1f} ms", 1000 * time.count())
                             : fmt::format("{:.2f} s", time.count());
}

std::string counted(Count count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string setting(const Scenario& scenario, const std::vector<RunSummary>& runs) {
    const NetworkMarket& market = scenario.market;
    const Network& network = market.topology.network;
    const Bandwidth smallest = std::ranges::min(network.capacities());
    Count rounds = 0;
    for (const RunSummary& run : runs) rounds = std::max(rounds, run.totals.rounds);
    return fmt::format("{}: {}, {}, B = {:.10g} at max_demand {} Mb/s\n{} in {}, seed {}\n\n",
                       market.topology.name, counted(network.node_count(), "node"),
                       counted(network.links().size(), "link"), smallest / market.max_demand,
                       to_decimal(market.max_demand),
                       counted(runs.front().totals.bidders, "bidder"), counted(rounds, "round"),
                       scenario.seed);
}

std::string figures(const std::vector<RunSummary>& runs) {
    std::vector<TextColumn> columns;
    for (const RunSummary& run : runs) {
        std::size_t next = 0;
        const auto add = [&](std::string heading, std::string cell,
                             Align align = Align::right) -> void {
            if (next == columns.size()) columns.push_back({std::move(heading), align, {}});
            columns[next++].cells.push_back(std::move(cell));
        };
        const RunTotals& totals = run.totals;
        add("mechanism", run.label.mechanism, Align::left);
        add("welfare", money(totals.welfare));
        add("revenue", money(totals.revenue));
        add("accepted", totals.bidders == 0 ? "-"
                                            : percent(static_cast<double>(totals.winners) /
                                                      static_cast<double>(totals.bidders)));
        add("utilization", percent(totals.mean_utilization()));
        if (std::ranges::any_of(runs, [](const RunSummary& any) -> bool {
                return any.totals.damage.rerouted + any.totals.damage.dropped > 0;
            })) {
            add("rerouted", std::to_string(totals.damage.rerouted));
            add("dropped", std::to_string(totals.damage.dropped));
            add("lost value", money(totals.damage.lost_value));
        }
        add("time", duration(totals.time_in_mechanism));
        add("truthful", run.truthful_in.empty() ? "no" : "in " + run.truthful_in, Align::left);
    }
    return text_table(columns);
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
    return setting(scenario, runs) + figures(runs) + remarks(runs);
}

} // namespace bidwidth
