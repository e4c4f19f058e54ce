#include "algorithms/routing/improve/searches.hpp"

#include <numeric>

namespace bidwidth {
namespace {

using BiddersBySource = IdVector<NodeId, std::vector<BidderId>>;
using WantedMbps = IdVector<LinkId, double>;

/// The median value per Mb/s, which one enormous bid does not move.
MoneyPerMbps opening_price(const Auction& auction, std::span<const BidderId> bidders) {
    std::vector<MoneyPerMbps> offers;
    for (const BidderId bidder : bidders) {
        const Request& request = auction.requests[bidder];
        if (request.value > 0) offers.push_back(request.value / request.demand.mbps());
    }
    if (offers.empty()) return 1;
    const auto median = offers.begin() + (std::ssize(offers) / 2);
    std::ranges::nth_element(offers, median);
    constexpr MoneyPerMbps far_above_underflow = 1e-200;
    return std::max(*median, far_above_underflow);
}

/// The number of pricing rounds, which is lower where each is slow.
std::size_t pricing_rounds(const Network& network, std::size_t bidders) {
    constexpr std::size_t affordable_work = 30'000'000;
    const std::size_t searches = std::min(bidders, network.node_count());
    const std::size_t work = (searches * (network.node_count() + network.links().size())) + bidders;
    return std::clamp<std::size_t>(affordable_work / (work + 1), 1, 200);
}

/// Whether the bid covers the links of its cheapest paths. If so, they are left in `links`.
bool trace_affordable(const Request& request, const Dijkstra<double>& dijkstra,
                      const NodeCosts<double>& distance, const LinkCosts<double>& prices,
                      std::vector<LinkId>& links) {
    const double mbps = request.demand.mbps();
    links.clear();
    for (const NodeId terminal : request.terminals) {
        if (distance[terminal] * mbps > request.value) return false;
        dijkstra.trace_back(terminal, links);
    }
    if (request.terminals.size() > 2) {
        std::ranges::sort(links);
        links.erase(std::ranges::unique(links).begin(), links.end());
    }
    double price = 0;
    for (const LinkId link : links) price += prices[link];
    return price * mbps <= request.value;
}

/// The load if everyone who can afford its cheapest paths takes them. Empty after the deadline.
std::optional<WantedMbps> wanted_at(const Auction& auction, const BiddersBySource& bidders,
                                    LinkCosts<double> prices, Deadline deadline) {
    for (const LinkId link : prices.ids()) {
        if (auction.available[link].is_zero()) prices[link] = unavailable<double>;
    }
    Dijkstra<double> dijkstra{*auction.network, prices};
    WantedMbps wanted(prices.size());
    std::vector<LinkId> links;
    for (const NodeId source : bidders.ids()) {
        if (bidders[source].empty()) continue;
        if (has_passed(deadline)) return std::nullopt;
        const NodeCosts<double>& distance = dijkstra.from(std::span{&source, 1});
        for (const BidderId bidder : bidders[source]) {
            const Request& request = auction.requests[bidder];
            if (!trace_affordable(request, dijkstra, distance, prices, links)) continue;
            for (const LinkId link : links) wanted[link] += request.demand.mbps();
        }
    }
    return wanted;
}

} // namespace

LinkCosts<double> congestion_prices(const Auction& auction, std::span<const BidderId> bidders,
                                    Deadline deadline) {
    BiddersBySource by_source(auction.network->node_count());
    for (const BidderId bidder : bidders)
        by_source[auction.requests[bidder].terminals.front()].push_back(bidder);

    LinkCosts<double> prices(auction.available.size(), opening_price(auction, bidders) / 4);
    const std::size_t rounds = pricing_rounds(*auction.network, bidders.size());
    for (std::size_t round = 0; round < rounds; ++round) {
        const auto wanted = wanted_at(auction, by_source, prices, deadline);
        if (!wanted) break;
        const double left = 1 - (static_cast<double>(round) / static_cast<double>(rounds));
        const double pace = 0.005 + (0.3 * left * left * left);
        for (const LinkId link : prices.ids()) {
            const Bandwidth room = auction.available[link];
            const double excess = room.is_zero() ? -1 : ((*wanted)[link] / room.mbps()) - 1;
            prices[link] *= 1 + (pace * std::min(excess, 1.0));
        }
    }

    // A link that the LP leaves slack still fills up with whole bids, so no detour is free.
    const double total = std::accumulate(prices.begin(), prices.end(), 0.0);
    for (double& price : prices) price += 0.15 * total / static_cast<double>(prices.size());
    return prices;
}

} // namespace bidwidth
