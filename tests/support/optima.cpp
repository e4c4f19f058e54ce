#include "support/optima.hpp"

#include "reference/services.hpp"
#include "support/auctions.hpp"

#include <algorithm>
#include <numeric>

namespace test {
namespace {

double best_from(const BundleAuction& auction, Supplies& left, std::size_t next, BidderId without) {
    if (next == auction.bids.size()) return 0;
    double best = best_from(auction, left, next + 1, without);
    if (next == index_of(without)) return best;
    for (const auto& offer : auction.bids[static_cast<BidderId>(next)].offers) {
        for (const auto& part : offer.bundle) left[part.good] -= part.quantity;
        if (std::ranges::min(left) >= Units{})
            best = std::max(best, offer.value + best_from(auction, left, next + 1, without));
        for (const auto& part : offer.bundle) left[part.good] += part.quantity;
    }
    return best;
}

bool connects(const Network& network, unsigned links, const std::vector<NodeId>& terminals) {
    std::vector<NodeId> reached{terminals.front()};
    const auto is_reached = [&](NodeId node) { return std::ranges::count(reached, node) > 0; };
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const Arc arc : network.arcs_from(reached[next])) {
            if ((links >> index_of(arc.link) & 1U) != 0 && !is_reached(arc.neighbour))
                reached.push_back(arc.neighbour);
        }
    }
    return std::ranges::all_of(terminals, is_reached);
}

} // namespace

BundleAuction random_bundles(std::uint64_t seed, const BundleShape& shape) {
    Dice dice{seed};
    BundleAuction auction{{}, {}, Units::from_bps(shape.max_quantity)};
    for (int good = 0; good < shape.goods; ++good) {
        auction.supplies.add(Units::from_bps((std::int64_t{shape.supply} * shape.max_quantity) +
                                             (good == 0 ? 0 : dice.between(0, 1))));
    }
    for (int bidder = 0; bidder < shape.bidders; ++bidder) {
        BundleBid bid;
        for (int count = dice.between(1, shape.most_offers); count > 0; --count) {
            Offer offer{{}, shape.ties ? dice.between(1, 3) : std::exp(dice.real(0, 4))};
            const int goods = dice.between(1, (1 << shape.goods) - 1);
            for (const GoodId good : auction.supplies.ids()) {
                if ((goods >> index_of(good) & 1) != 0)
                    offer.bundle.push_back(
                        {good, Units::from_bps(dice.between(1, shape.max_quantity))});
            }
            bid.offers.push_back(offer);
        }
        auction.bids.add(bid);
    }
    return auction;
}

bool is_feasible(const BundleAuction& auction, const Allocation& allocation) {
    Supplies left = auction.supplies;
    for (const auto& award : allocation) {
        if (std::ranges::count(allocation, award.bidder, &Award::bidder) != 1) return false;
        for (const auto& part : auction.offer_of(award).bundle) left[part.good] -= part.quantity;
    }
    return std::ranges::min(left) >= Units{};
}

double brute_force(const BundleAuction& auction, BidderId without) {
    Supplies left = auction.supplies;
    return best_from(auction, left, 0, without);
}

double brute_force(const Auction& auction, BidderId without) {
    BundleAuction routes{auction.available, {}, auction.max_demand};
    for (const auto& request : auction.requests) {
        BundleBid bid;
        std::vector<unsigned> minimal;
        std::vector<unsigned> candidates;
        if (request.terminals.size() == 2) {
            for (const Route& route : reference::every_route_for(*auction.network, request)) {
                unsigned& links = candidates.emplace_back();
                for (const LinkId link : route) links |= 1U << index_of(link);
            }
        } else {
            candidates.resize(std::size_t{1} << auction.available.size());
            std::iota(candidates.begin(), candidates.end(), 0U);
        }
        for (const unsigned links : candidates) {
            const auto is_within = [&](unsigned smaller) { return (smaller & links) == smaller; };
            if (std::ranges::any_of(minimal, is_within) ||
                !connects(*auction.network, links, request.terminals))
                continue;
            minimal.push_back(links);
            Offer& offer = bid.offers.emplace_back(Offer{{}, request.value});
            for (const LinkId link : auction.available.ids()) {
                if ((links >> index_of(link) & 1U) != 0)
                    offer.bundle.push_back({link, request.demand});
            }
        }
        routes.bids.add(bid);
    }
    return brute_force(routes, without);
}

} // namespace test
