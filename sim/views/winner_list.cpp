#include "sim/engine/workload.hpp"
#include "sim/views/figure_text.hpp"
#include "sim/views/terminal.hpp"

#include <fmt/ranges.h>

namespace bidwidth {

std::string winner_table(const std::vector<WinnerRow>& rows, const MarketFacts& market,
                         const std::vector<std::string>& mechanisms) {
    TextColumn sellers{Align::left, {"mechanism"}};
    for (const std::string& name : mechanisms)
        sellers.cells.push_back(&name != mechanisms.data() && name == (&name)[-1] ? "" : name);
    TextColumn rounds{Align::right, {"round"}};
    TextColumn bidders{Align::left, {"winner"}};
    TextColumn values{Align::right, {market.is_reverse ? "cost" : "value"}};
    TextColumn payments{Align::right, {market.is_reverse ? "is paid" : "pays"}};
    TextColumn prizes{Align::left, {market.market == Market::network ? "route" : "for"}};
    for (const WinnerRow& row : rows) {
        rounds.cells.push_back(std::to_string(row.round));
        bidders.cells.push_back(row.bidder);
        values.cells.push_back(money_text(row.value));
        payments.cells.push_back(money_text(row.payment));
        prizes.cells.push_back(row.prize);
    }
    TextTable table;
    if (!mechanisms.empty()) table.push_back(std::move(sellers));
    if (std::ranges::max(rows, {}, &WinnerRow::round).round > 1) table.push_back(std::move(rounds));
    table.insert(table.end(), {bidders, values, payments, prizes});
    return table_text(table);
}

std::string prize_text(const BidRecord& bid) {
    const auto text = [](std::optional<MarketAmount> amount) -> std::string {
        return amount ? to_decimal(*amount) : "";
    };
    if (bid.start) return fmt::format("the time from {} to {}", text(bid.start), text(bid.finish));
    if (!bid.terminals.empty())
        return fmt::format("{}, of length {}", fmt::join(bid.terminals, " – "), text(bid.demand));
    return bid.route.empty() ? "a quantity of " + text(bid.demand)
                             : fmt::to_string(fmt::join(bid.route, ", "));
}

bool has_few_bidders(const Scenario& scenario) {
    constexpr std::size_t most_listed_bidders = 15;
    if (const OneShotMarket* const market = scenario.one_shot())
        return market->values.size() <= most_listed_bidders;
    const NetworkMarket& market = *scenario.network();
    const Workload workload = make_workload(market, scenario.settings.seed);
    for (std::size_t bidders = 0; bidders <= most_listed_bidders; ++bidders) {
        const std::optional<Bidder> next = workload();
        if (!next) return true;
        if (market.rounds && !market.round_length.is_zero() &&
            next->arrival / market.round_length > static_cast<double>(*market.rounds - 1))
            return true;
    }
    return false;
}

WinnerRow winner_row_of(const BidRecord& bid, const Scenario& scenario) {
    if (!bid.declared) return {bid.bidder, bid.value, bid.payment, prize_text(bid), bid.round};
    const NetworkMarket& market = *scenario.network();
    const std::vector<NodeId>& terminals = bid.declared->request.terminals;
    return {bid.bidder, bid.value, bid.payment,
            market.has_bookings ? stretches_text(market, bid.stretches, terminals)
                                : route_text(market.topology, bid.links, terminals),
            bid.round};
}

std::string winners_text(const Results& results) {
    std::vector<WinnerRow> rows;
    std::vector<std::string> mechanisms;
    results.runs([&](const SeedRuns& runs) -> void {
        for (const RunResult& run : runs) {
            rows.insert(rows.end(), run.winner_list.begin(), run.winner_list.end());
            mechanisms.resize(rows.size(), run.label.mechanism);
        }
    });
    return rows.empty()
               ? ""
               : "\nWinners:\n" + winner_table(rows, facts_of(results.outline.market), mechanisms);
}

} // namespace bidwidth
