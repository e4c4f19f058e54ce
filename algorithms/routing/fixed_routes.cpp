#include "algorithms/routing/fixed_routes.hpp"

#include "algorithms/bundles/greedy_bundles.hpp"
#include "algorithms/routing/service/need.hpp"
#include "algorithms/schemes/monotone_fptas.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace bidwidth {
namespace {

using FixedRoutes = IdVector<BidderId, std::optional<Route>>;
using UserCounts = IdVector<LinkId, std::int64_t>;

/// The bidders whose routes cross the same contended links, and their share of those.
struct Pipe {
    std::vector<BidderId> bidders;
    Bandwidth width;
};

FixedRoutes fixed_routes(const Auction& auction) {
    validate(auction);
    const Bandwidth one_bit = Bandwidth::from_bps(1);
    FixedRoutes routes;
    for (const Request& request : auction.requests) {
        const auto route_with_room = [&](Bandwidth room) -> std::optional<Route> {
            return fewest_hops(*auction.network, auction.available, request, room);
        };
        std::optional<Route> wide = route_with_room(auction.max_demand + one_bit);
        routes.add(wide ? std::move(wide) : route_with_room(one_bit));
    }
    return routes;
}

UserCounts count_users(const Auction& auction, const FixedRoutes& routes) {
    UserCounts users(auction.available.size());
    for (const std::optional<Route>& route : routes) {
        for (const LinkId link : route.value_or(Route{})) ++users[link];
    }
    return users;
}

bool is_contended(const Auction& auction, const UserCounts& users, LinkId link) {
    return auction.available[link].bps() < Score{auction.max_demand.bps()} * users[link];
}

/// The link with the least room per user, among those too narrow for max_demand from all.
std::optional<LinkId> tightest_link(const LinkBandwidths& room, const UserCounts& users,
                                    Bandwidth max_demand) {
    std::optional<LinkId> tightest;
    Score least_room = max_demand.bps();
    Score its_users = 1;
    for (const LinkId link : room.ids()) {
        if (room[link].bps() * its_users >= least_room * users[link]) continue;
        tightest = link;
        least_room = room[link].bps();
        its_users = users[link];
    }
    return tightest;
}

Bandwidth share_of(Bandwidth whole, std::int64_t users, std::int64_t of_users) {
    const Score share = Score{whole.bps()} * users / of_users;
    return Bandwidth::from_bps(
        static_cast<std::int64_t>(std::min<Score>(share, Bandwidth::max().bps())));
}

/// Shares out the contended links by progressive filling, weighted by the number of bidders. The
/// result depends on no demand or value.
std::vector<Pipe> share_out(const Auction& auction, const FixedRoutes& routes) {
    UserCounts users = count_users(auction, routes);
    std::map<Route, std::vector<BidderId>> groups;
    for (const BidderId bidder : routes.ids()) {
        if (!routes[bidder]) continue;
        Route contended = *routes[bidder];
        std::erase_if(contended,
                      [&](LinkId link) -> bool { return !is_contended(auction, users, link); });
        std::ranges::sort(contended);
        groups[contended].push_back(bidder);
    }

    std::vector<Pipe> pipes;
    LinkBandwidths room = auction.available;
    while (const std::optional<LinkId> full = tightest_link(room, users, auction.max_demand)) {
        const Bandwidth whole = room[*full];
        const std::int64_t all_users = users[*full];
        std::erase_if(
            groups, [&](const std::pair<const Route, std::vector<BidderId>>& group) -> bool {
                const auto& [links, bidders] = group;
                if (!std::ranges::binary_search(links, *full)) return false;
                pipes.push_back({bidders, share_of(whole, std::ssize(bidders), all_users)});
                for (const LinkId link : links) {
                    room[link] -= pipes.back().width;
                    users[link] -= std::ssize(bidders);
                }
                return true;
            });
    }
    for (const auto& [links, bidders] : groups)
        pipes.push_back({bidders, share_of(auction.max_demand, std::ssize(bidders), 1)});
    return pipes;
}

} // namespace

Allocation greedy3(const Auction& auction, StopRule stop, Payments payments) {
    const FixedRoutes routes = fixed_routes(auction);
    BundleAuction goods{auction.available, {}, auction.max_demand};
    for (const BidderId bidder : routes.ids()) {
        const Request& request = auction.requests[bidder];
        BundleBid& bid = goods.bids[goods.bids.add({{}, reserve_price(auction, request)})];
        if (!routes[bidder] || !is_eligible(auction, request)) continue;
        Offer& offer = bid.offers.emplace_back(Offer{{}, request.value});
        for (const LinkId link : *routes[bidder]) offer.bundle.push_back({link, request.demand});
        std::ranges::sort(offer.bundle, {}, &Part::good);
    }
    Allocation allocation = greedy3(goods, stop, payments);
    for (Award& award : allocation) award.route = routes[award.bidder].value();
    return allocation;
}

bool has_a_single_bottleneck(const Auction& auction) {
    const FixedRoutes routes = fixed_routes(auction);
    const UserCounts users = count_users(auction, routes);
    std::optional<LinkId> bottleneck;
    for (const LinkId link : users.ids()) {
        if (is_contended(auction, users, link) && std::exchange(bottleneck, link)) return false;
    }
    if (!bottleneck) return true;
    LinkBandwidths around = auction.available;
    around[*bottleneck] = {};
    for (const BidderId bidder : routes.ids()) {
        if (!routes[bidder] || std::ranges::count(*routes[bidder], *bottleneck) == 0) continue;
        if (fewest_hops(*auction.network, around, auction.requests[bidder], Bandwidth::from_bps(1)))
            return false;
    }
    return true;
}

Allocation fptas_on_pipes(const Auction& auction, double epsilon, Bytes memory, Payments payments) {
    const FixedRoutes routes = fixed_routes(auction);
    const ProgressListener pass_on = [&](double share) -> void { payments.report(share); };
    Allocation allocation;
    for (const Pipe& pipe : share_out(auction, routes)) {
        MultiUnit market{{}, pipe.width.bps()};
        Bids bids;
        bool any_is_charged = false;
        for (const BidderId bidder : pipe.bidders) {
            const Request& request = auction.requests[bidder];
            bids.add(is_eligible(auction, request) ? std::optional{request.value} : std::nullopt);
            market.quantities.add(request.demand.bps());
            any_is_charged = any_is_charged || payments.cover(bidder);
        }
        const Outcome outcome = monotone_fptas(
            exact_problem(market, memory), bids, epsilon,
            any_is_charged ? Payments::compute.reporting_to(pass_on) : Payments::skip);
        payments.report(1);
        for (const Winner& winner : outcome.value()) {
            const BidderId bidder = pipe.bidders[index_of(winner.bidder)];
            const Request& request = auction.requests[bidder];
            const Money floor = std::min(reserve_price(auction, request), request.value);
            allocation.push_back(
                {bidder, *routes[bidder],
                 payments.of(bidder, std::max(floor, winner.payment.value_or(0)))});
        }
    }
    return allocation;
}

} // namespace bidwidth
