#include "algorithms/routing/fixed/fixed_routes.hpp"

#include "algorithms/core/cancellation.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "algorithms/graph/service/service_oracle.hpp"
#include "algorithms/graph/trees/steiner.hpp"

namespace bidwidth {
namespace {

/// What a link costs a route besides its expected price, in the same unit. Later rounds may want
/// the room, the more so as flows fill the link. A narrow link may not fit the bid, and Greedy-3
/// leaves it out.
double toll_of(Bandwidth room, Bandwidth capacity, Bandwidth max_demand) {
    if (room.is_zero()) return unavailable<double>;
    constexpr double for_a_hop = 0.05;
    const double b = room / max_demand;
    const double for_crowding = (2 / std::max(b, 1.0)) - (2 / std::max(capacity / max_demand, 1.0));
    const double for_narrowness = room > max_demand ? 0 : 1.5 - b;
    return for_a_hop + for_crowding + for_narrowness;
}

/// Moves the bidders to their cheapest routes a few at a time, while the prices follow. Moving all
/// at once would only send them back and forth together. It holds no private part of any bid.
class Balancer {
public:
    Balancer(const Network& network, const LinkBandwidths& room, Bandwidth max_demand,
             TreeRules trees, IdVector<BidderId, Need> needs)
        : network_{&network}, room_{&room}, max_demand_{max_demand}, trees_{trees},
          needs_{std::move(needs)} {
        for (const BidderId bidder : needs_.ids()) order_.push_back(bidder);
        std::ranges::stable_sort(order_, {},
                                 [&](BidderId bidder) -> const Need& { return needs_[bidder]; });
        for (const LinkId link : room.ids())
            tolls_.add(toll_of(room[link], network.links()[link].capacity, max_demand));
        costs_ = tolls_;
        fixed_.routes.resize(needs_.size());
        fixed_.weights.assign(needs_.size(), 1);
    }

    FixedRoutes run() && {
        reroute(0, 1);
        find_contenders();
        if (!fixed_.has_a_single_bottleneck && needs_.size() > 1) balance();
        return std::move(fixed_);
    }

private:
    void balance() {
        constexpr std::size_t passes = 4;
        constexpr std::size_t first_batches = 16;
        constexpr int settling_steps = 8;
        ExpectedPrices prices{*room_, max_demand_};
        const auto settle = [&]() -> void {
            for (int step = 0; step < settling_steps; ++step) prices.adjust_to(fixed_.routes);
        };
        settle();
        for (std::size_t pass = 1; pass <= passes; ++pass) {
            const std::size_t batches = std::min(pass * first_batches, needs_.size());
            for (std::size_t batch = 0; batch < batches; ++batch) {
                prices.adjust_to(fixed_.routes);
                for (const LinkId link : costs_.ids()) costs_[link] = tolls_[link] + prices[link];
                reroute(batch, batches);
            }
        }
        settle();
        find_contenders();

        constexpr double least_weight = 0.01;
        fixed_.weights.assign(needs_.size(), least_weight);
        for (const LinkId link : costs_.ids()) {
            for (const BidderId user : fixed_.contenders[link])
                fixed_.weights[user] += prices[link];
        }
    }

    /// Bidders with the same need are dealt to different batches, which spreads them over routes
    /// that nearly tie. In a large auction they are dealt a few at a time, to share more searches.
    void reroute(std::size_t batch, std::size_t batches) {
        constexpr std::size_t affordable_work = 2'000'000;
        const std::size_t hand = 1 + (order_.size() * costs_.size() / affordable_work);
        searched_from_.reset();
        BidderId last = nobody;
        for (std::size_t first = batch * hand; first < order_.size(); first += batches * hand) {
            throw_if_cancelled();
            for (std::size_t place = first; place < std::min(first + hand, order_.size());
                 ++place) {
                const BidderId bidder = order_[place];
                if (last != nobody && needs_[last] == needs_[bidder])
                    fixed_.routes[bidder] = fixed_.routes[last];
                else
                    find_route(needs_[bidder], fixed_.routes[bidder]);
                last = bidder;
            }
        }
    }

    void find_route(const Need& need, Route& route) {
        route.clear();
        if (need.is_a_plain_pair()) {
            if (std::exchange(searched_from_, need.terminals.front()) != need.terminals.front())
                search_.from(std::span{need.terminals}.first(1));
            search_.trace_back(need.terminals.back(), route); // none, if it was not reached
            std::ranges::reverse(route);
        } else if (need.service.is_plain()) {
            route =
                steiner_tree<double>(trees_, {network_, &costs_, need.terminals}).value_or(Route{});
        } else {
            if (!oracle_) oracle_.emplace(*network_);
            if (oracle_->find(costs_, need.terminals, need.service).cost != unavailable<double>)
                route = oracle_->route();
        }
    }

    void find_contenders() {
        fixed_.contenders.assign(costs_.size(), {});
        for (const BidderId bidder : needs_.ids()) {
            for (const LinkId link : fixed_.routes[bidder])
                fixed_.contenders[link].push_back(bidder);
        }
        std::vector<LinkId> contended;
        for (const LinkId link : costs_.ids()) {
            std::vector<BidderId>& users = fixed_.contenders[link];
            if (users.empty() || (*room_)[link].bps() / max_demand_.bps() >= std::ssize(users))
                users.clear();
            else
                contended.push_back(link);
        }
        fixed_.has_a_single_bottleneck =
            contended.empty() || (contended.size() == 1 && !can_be_avoided(contended.front()));
    }

    bool can_be_avoided(LinkId link) const {
        LinkBandwidths around = *room_;
        around[link] = {};
        return std::ranges::any_of(fixed_.contenders[link], [&](BidderId user) -> bool {
            const Request request{.terminals = needs_[user].terminals,
                                  .demand = Bandwidth::from_bps(1),
                                  .service = needs_[user].service};
            return fewest_hops(*network_, around, request, request.demand).has_value();
        });
    }

    const Network* network_;
    const LinkBandwidths* room_;
    Bandwidth max_demand_;
    TreeRules trees_;
    IdVector<BidderId, Need> needs_;
    std::vector<BidderId> order_; ///< by need, and so by source
    LinkCosts<double> tolls_;
    LinkCosts<double> costs_; ///< with the prices
    Dijkstra<double> search_{*network_, costs_};
    std::optional<NodeId> searched_from_;         ///< at the present costs
    std::optional<ServiceOracle<double>> oracle_; ///< made on demand, since most auctions need none
    FixedRoutes fixed_;
};

} // namespace

ExpectedPrices::ExpectedPrices(const LinkBandwidths& room, Bandwidth max_demand) {
    constexpr double typical_demand = 0.55;
    constexpr double opening_price = 0.3;
    for (const Bandwidth left : room)
        links_.add({left / max_demand / typical_demand, opening_price});
}

void ExpectedPrices::adjust_to(const IdVector<BidderId, Route>& routes) {
    for (Market& link : links_) link.buyers = link.elasticity = 0;
    for (const Route& route : routes) {
        double price = 0;
        for (const LinkId link : route) price += links_[link].price;
        const double buys = 1 / (1 + (price * price));
        for (const LinkId link : route) {
            links_[link].buyers += buys;
            links_[link].elasticity += 2 * buys * (1 - buys);
        }
    }
    constexpr double few = 0.1; // keeps the ratios finite on an idle link
    constexpr double least_price = 1e-3;
    for (Market& link : links_) {
        if (link.places == 0) continue;
        // A cheap link that turns a bidder away by chance wastes its room on the dear links. So
        // each factor e by which a link is cheaper buys it one standard deviation of spare room.
        const double deviation = 1 / std::sqrt(link.places);
        const double excess = std::log((link.buyers + few) / (link.places + few)) -
                              (deviation * std::log(link.price));
        const double slope = deviation + (link.elasticity / (link.buyers + few));
        link.price =
            std::max(least_price, link.price * std::exp(std::clamp(excess / slope, -1.0, 1.0)));
    }
}

FixedRoutes fixed_routes(const Auction& auction) {
    validate(auction);
    const Network& network = *auction.network;
    IdVector<BidderId, Need> needs;
    for (const Request& request : auction.requests) needs.add(need_of(network, request));
    FixedRoutes fixed =
        Balancer{network, auction.available, auction.max_demand, auction.trees, std::move(needs)}
            .run();
    for (const BidderId bidder : fixed.routes.ids()) {
        Route& route = fixed.routes[bidder];
        if (!route.empty())
            route = from_own_source(network, std::move(route), auction.requests[bidder]);
    }
    return fixed;
}

} // namespace bidwidth
