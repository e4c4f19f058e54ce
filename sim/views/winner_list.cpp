#include "sim/views/winner_list.hpp"

#include "sim/engine/workload.hpp"
#include "sim/model/printable.hpp"
#include "sim/views/figure_text.hpp"
#include "sim/formats/text/text_layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace bidwidth {

std::string winner_table(const std::vector<WinnerRow>& rows, const MarketFacts& market) {
    TextColumn mechanisms{Align::left, {"mechanism"}};
    TextColumn rounds{Align::right, {"round"}};
    TextColumn bidders{Align::left, {"winner"}};
    TextColumn values{Align::right, {market.is_reverse ? "cost" : "value"}};
    TextColumn payments{Align::right, {market.is_reverse ? "is paid" : "pays"}};
    TextColumn prizes{Align::left, {market.market == Market::network ? "route" : "for"}};
    for (const WinnerRow& row : rows) {
        const bool repeats = &row != rows.data() && row.mechanism == (&row - 1)->mechanism;
        mechanisms.cells.push_back(repeats ? "" : row.mechanism);
        rounds.cells.push_back(std::to_string(row.round));
        bidders.cells.push_back(row.bidder);
        values.cells.push_back(money_text(row.value));
        payments.cells.push_back(money_text(row.payment));
        prizes.cells.push_back(row.prize);
    }
    TextTable table;
    if (!rows.front().mechanism.empty()) table.push_back(std::move(mechanisms));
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

WinnerList::WinnerList(const Scenario& scenario, bool is_open)
    : scenario_{&scenario}, is_open_{is_open} {}

void WinnerList::add(std::string_view mechanism, const BidRecord& bid) {
    if (!is_open_ || !bid.won) return;
    std::string prize;
    if (!bid.declared) {
        prize = prize_text(bid);
    } else {
        const NetworkMarket& market = *scenario_->network();
        const std::vector<NodeId>& terminals = bid.declared->request.terminals;
        prize = market.has_bookings ? stretches_text(market, bid.stretches, terminals)
                                    : route_text(market.topology, bid.links, terminals);
    }
    rows_.push_back(
        {std::string{mechanism}, bid.bidder, bid.value, bid.payment, std::move(prize), bid.round});
}

std::string WinnerList::text() const {
    return rows_.empty() ? "" : "\nWinners:\n" + winner_table(rows_, scenario_->facts());
}

} // namespace bidwidth
