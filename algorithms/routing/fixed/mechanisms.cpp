#include "algorithms/bundles/greedy_bundles.hpp"
#include "algorithms/core/cancellation.hpp"
#include "algorithms/routing/fixed/fixed_routes.hpp"
#include "algorithms/schemes/monotone_fptas.hpp"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

/// One link's multi-unit auction. The winners have their own ids, and pay in their own money.
/// Losers on other links stay in: if they dropped out, a bidder could change its own rivals.
std::vector<Winner> sell_link(const Auction& auction, const FixedRoutes& fixed, LinkId link,
                              double epsilon, Bytes memory, SaleOptions options) {
    const std::vector<BidderId>& users = fixed.contenders[link];
    // Relative to the least weight, so that equal weights leave the values as they are.
    double least_weight = HUGE_VAL;
    for (const BidderId user : users) least_weight = std::min(least_weight, fixed.weights[user]);
    const auto weight_of = [&](BidderId user) -> double {
        return fixed.weights[user] / least_weight;
    };

    MultiUnit market{{}, auction.available[link].bps()};
    Bids bids;
    IdVector<BidderId, bool> is_charged;
    for (const BidderId user : users) {
        const Request& request = auction.requests[user];
        market.quantities.add(request.demand.bps());
        bids.add(is_eligible(auction, request) ? std::optional{request.value / weight_of(user)}
                                               : std::nullopt);
        is_charged.add(options.payments.cover(user));
    }
    const bool charges = std::find(is_charged.begin(), is_charged.end(), true) != is_charged.end();
    std::vector<Winner> winners =
        monotone_fptas(exact_problem(market, memory), bids, epsilon,
                       charges ? Payments::compute.among(is_charged) : Payments::skip)
            .value();
    for (Winner& winner : winners) {
        winner.bidder = users[index_of(winner.bidder)];
        if (winner.payment) *winner.payment *= weight_of(winner.bidder);
    }
    return winners;
}

} // namespace

Allocation greedy3(const Auction& auction, StopRule stop, SaleOptions options) {
    const IdVector<BidderId, Route> routes = fixed_routes(auction).routes;
    BundleAuction goods{auction.available, {}, auction.max_demand};
    for (const BidderId bidder : routes.ids()) {
        const Request& request = auction.requests[bidder];
        BundleBid& bid = goods.bids[goods.bids.add({{}, reserve_price(auction, request)})];
        if (routes[bidder].empty() || !is_eligible(auction, request)) continue;
        Offer& offer = bid.offers.emplace_back(Offer{{}, request.value});
        for (const LinkId link : routes[bidder]) offer.bundle.push_back({link, request.demand});
        std::ranges::sort(offer.bundle, {}, &Part::good);
    }
    Allocation allocation = greedy3(goods, stop, options);
    for (Award& award : allocation) award.route = routes[award.bidder];
    return allocation;
}

Allocation fptas_on_links(const Auction& auction, const FixedRoutes& fixed, double epsilon,
                          Bytes memory, SaleOptions options) {
    const IdVector<BidderId, Route>& routes = fixed.routes;
    std::vector<LinkId> contended;
    IdVector<BidderId, std::size_t> auctions_to_win(routes.size());
    for (const LinkId link : fixed.contenders.ids()) {
        if (!fixed.contenders[link].empty()) contended.push_back(link);
        for (const BidderId user : fixed.contenders[link]) ++auctions_to_win[user];
    }

    // The tables that give the payments give the winners too, so all this counts as payments.
    if (!options.payments.skipped()) options.report(0);
    std::vector<std::vector<Winner>> sales(contended.size());
    tbb::parallel_for(std::size_t{0}, sales.size(), [&](std::size_t sale) -> void {
        sales[sale] = sell_link(auction, fixed, contended[sale], epsilon, memory, options);
    });
    throw_if_cancelled();

    IdVector<BidderId, Money> critical_values(routes.size());
    for (const std::vector<Winner>& winners : sales) {
        for (const auto& [bidder, payment] : winners) {
            --auctions_to_win[bidder];
            critical_values[bidder] = std::max(critical_values[bidder], payment.value_or(0));
        }
    }
    Allocation allocation;
    for (const BidderId bidder : routes.ids()) {
        const Request& request = auction.requests[bidder];
        if (routes[bidder].empty() || !is_eligible(auction, request) || auctions_to_win[bidder] > 0)
            continue;
        const Money payment = std::max(reserve_price(auction, request), critical_values[bidder]);
        allocation.push_back({bidder, routes[bidder],
                              options.payments.of(bidder, std::min(payment, request.value))});
    }
    return allocation;
}

} // namespace bidwidth
