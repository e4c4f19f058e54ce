#include "sim/views/run_table.hpp"

#include "sim/model/decimal.hpp"
#include "sim/model/printable.hpp"
#include "sim/views/figure_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

std::string links_text(const Network& network) {
    if (network.is_duplex()) return counted(network.links().size() / 2, "duplex link");
    return counted(network.links().size(), network.directed() ? "directed link" : "link");
}

std::string setting(const Scenario& scenario, const std::vector<RunSummary>& runs) {
    const std::string bidders = counted(runs.front().totals.bidders, "bidder");
    if (scenario.network() == nullptr)
        return fmt::format("{}: {}\n\n", scenario.facts().name, bidders);
    const NetworkMarket& market = *scenario.network();
    const Network& network = market.topology.network;
    const Bandwidth smallest = std::ranges::min(network.capacities());
    Count rounds = 0;
    for (const RunSummary& run : runs) rounds = std::max(rounds, run.totals.rounds);
    return fmt::format(
        "{}: {}, {}, B = {}{} at max_demand {} Mb/s\n{} in {}, seed {}\n\n",
        printable(market.topology.name), counted(network.node_count(), "node"), links_text(network),
        setting_value_text(fmt::format("{:.10g}", smallest / market.max_demand)),
        market.topology.background.empty() ? "" : " after background",
        to_decimal(market.max_demand), bidders, counted(rounds, "round"), scenario.settings.seed);
}

} // namespace

std::string run_table(const Scenario& scenario, const std::vector<RunSummary>& runs,
                      Verbosity verbosity) {
    SettingMeans means{""};
    for (const RunSummary& run : runs) means.add({figures_of(run)});
    const std::vector<Means> rows = means.take();
    return setting(scenario, runs) + run_overview_text(overview_of(rows, scenario.facts(), ""),
                                                       service_table_of(rows), verbosity);
}

} // namespace bidwidth
