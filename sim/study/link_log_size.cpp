#include "sim/study/link_log_size.hpp"

#include "sim/study/point_size.hpp"

#include <cmath>

namespace bidwidth {

double expected_rounds(const Scenario& scenario) {
    const NetworkMarket* const market = scenario.network();
    if (market == nullptr || market->rounds)
        return market == nullptr ? 1 : static_cast<double>(*market->rounds);
    const auto* const listed = std::get_if<PackedBidders>(&market->bidders);
    if (listed == nullptr || listed->empty()) return 1;
    if (market->round_length.is_zero()) return static_cast<double>(listed->size());
    Time end = listed->last_arrival();
    for (const Bidder& bidder : *listed)
        end = std::max(end, bidder.deadline.value_or(bidder.earliest.value_or(end)));
    return 1 + (end / market->round_length);
}

double expected_link_log_bytes(const Scenario& scenario) {
    constexpr double characters_of_figures = 42; // of a row, with its commas
    const NetworkMarket* const market = scenario.network();
    if (market == nullptr || scenario.settings.link_log == LinkLog::none) return 0;
    const Topology& topology = market->topology;
    std::size_t characters_of_a_round = 0;
    for (const LinkId id : topology.link_names.ids()) {
        const Link& link = topology.network.links()[id];
        characters_of_a_round += topology.name.size() + topology.link_names[id].size() +
                                 topology.nodes[link.from].name.size() +
                                 topology.nodes[link.to].name.size();
    }
    const auto links = static_cast<double>(topology.link_names.size());
    double rows = expected_rounds(scenario) * links;
    if (scenario.settings.link_log == LinkLog::changes) {
        // A flow changes its links when it starts and when it ends. Route lengths grow with the
        // square root of the number of nodes.
        const double hops = std::sqrt(static_cast<double>(topology.nodes.size())) / 2;
        rows = std::min(rows, 2 * hops * size_of(scenario).bidders);
    }
    double bytes = 0;
    for (const MechanismChoice& mechanism : scenario.mechanisms)
        bytes += rows * (static_cast<double>(mechanism.name.size()) + characters_of_figures +
                         (static_cast<double>(characters_of_a_round) / links));
    return bytes;
}

Notes notes_on_the_link_log(double bytes, LinkLog rows) {
    constexpr double warning_threshold = 100e6;
    if (bytes < warning_threshold) return {};
    return {fmt::format("links.csv will take about {}; {}`link_log: none` leaves its rows out",
                        bytes < 995e6 ? fmt::format("{:.0f}0 MB", bytes / 1e7)
                                      : fmt::format("{:.1f} GB", bytes / 1e9),
                        rows == LinkLog::rounds
                            ? "`link_log: changes` keeps only the rows that change, and "
                            : "")};
}

} // namespace bidwidth
