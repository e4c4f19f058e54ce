#include "algorithms/core/cancellation.hpp"
#include "algorithms/graph/priced_route.hpp"
#include "algorithms/online/pace.hpp"
#include "algorithms/online/room_tariff.hpp"

#include <numeric>

namespace bidwidth {
namespace {

RoomTables empty_tables(const Network& network, std::span<const ForecastBid> bids) {
    constexpr std::size_t most_points = 128;
    constexpr std::size_t most_values = 8'000'000;
    const std::size_t most_rows =
        std::clamp<std::size_t>(most_values / most_points / network.links().size(), 2, 500);
    RoomTables tables{.end = bids.back().time};
    std::int64_t grain = 0;
    LogMoments values;
    std::size_t next_row = 0;
    for (std::size_t place = 0; place < bids.size(); ++place) {
        const ForecastBid& bid = bids[place];
        grain = std::gcd(grain, bid.request.demand.bps());
        values.add(bid.request.value / bid.request.demand.mbps());
        if (place < next_row || (place > 0 && bid.time == bids[place - 1].time)) continue;
        tables.times.push_back(bid.time);
        next_row = place + (bids.size() / most_rows) + 1;
    }
    if (values.count() > 0) tables.typical_price = values.typical();
    for (const Link& link : network.links()) {
        const double capacity = link.capacity.mbps();
        tables.links.add({capacity,
                          std::max(Bandwidth::from_bps(grain).mbps(), capacity / most_points),
                          tables.times.size()});
    }
    return tables;
}

class RoomRehearsal : Pinned {
public:
    RoomRehearsal(const Auction& market, std::span<const ForecastBid> bids, std::size_t draws,
                  const LinkCosts<double>& lp_prices)
        : market_{&market}, bids_{bids}, draws_{draws}, lp_prices_{lp_prices},
          tables_{empty_tables(*market.network, bids)}, costs_(lp_prices.size()),
          search_{*market.network, costs_} {
        for (double& price : lp_prices_) price += 1e-2 * tables_.typical_price;
        for (const ForecastBid& bid : bids) {
            costs_ = where_it_fits(lp_prices_, market.available, bid.request.demand);
            usual_routes_.push_back(cheapest_route(bid.request));
        }
    }

    RoomTables best_tables() && {
        // At first each link of a route claims a fare's whole value, so long routes need more.
        constexpr int fewest_iterations = 5;
        constexpr int most_iterations = 12;
        constexpr double update_weight = 0.5; // more makes neighbouring links oscillate
        rehearse(true);
        int iterations = fewest_iterations;
        std::pair<Money, RoomTables> best{-1, {}};
        for (int iteration = 0; iteration < iterations; ++iteration) {
            throw_if_cancelled();
            for (const LinkId link : fares_.ids())
                tables_.links[link].learn(fares_[link], 1 / static_cast<double>(draws_),
                                          tables_.times, iteration == 0 ? 1 : update_weight);
            if (const Money welfare = rehearse(false); welfare > best.first) {
                best = {welfare, tables_};
                iterations = std::clamp(iteration + 3, iterations, most_iterations);
            }
        }
        return std::move(best.second);
    }

private:
    /// Empty if there is none.
    Route cheapest_route(const Request& request) {
        Route route;
        if (!request.is_a_plain_pair()) {
            if (std::optional<PricedRoute<double>> found =
                    priced_route(*market_, costs_, request.terminals, request.service))
                route = std::move(found->route);
        } else if (search_.between(request.terminals.front(), request.terminals.back()) !=
                   unavailable<double>) {
            search_.trace_back(request.terminals.back(), route);
        }
        return route;
    }

    /// Simulates all draws. Returns their welfare, and stores their fares in `fares_`.
    Money rehearse(bool at_lp_prices) {
        fares_.assign(costs_.size(), {});
        std::vector<LinkBandwidths> rooms(draws_, market_->available);
        Money welfare = 0;
        for (std::size_t place = 0; place < bids_.size(); ++place) {
            const ForecastBid& bid = bids_[place];
            const Request& request = bid.request;
            const double mbps = request.demand.mbps();
            LinkBandwidths& room = rooms[bid.draw];
            const std::size_t row = tables_.row_after(bid.time);
            for (const LinkId link : costs_.ids()) {
                costs_[link] = at_lp_prices ? lp_prices_[link] * mbps
                                            : tables_.cost_of(link, row, room[link].mbps(), mbps);
                if (room[link] < request.demand) costs_[link] = unavailable<double>;
            }
            const Route route = cheapest_route(request);
            const Money cost = route.empty() ? HUGE_VAL : cost_of(route, costs_);
            for (const LinkId link : route) add_fare(bid, link, route, request.value);
            // A link that is full or expensive now would have had this request in another run, but
            // could not have asked more than the detour costs.
            for (const LinkId link : usual_routes_[place]) {
                if (std::ranges::count(route, link) == 0)
                    add_fare(bid, link, usual_routes_[place], std::min(request.value, cost));
            }
            if (request.value < cost) continue;
            welfare += request.value;
            for (const LinkId link : route) room[link] -= request.demand;
        }
        return welfare;
    }

    void add_fare(const ForecastBid& bid, LinkId link, const Route& route, Money worth) {
        Money others = 0;
        for (const LinkId other : route) others += other != link ? costs_[other] : 0;
        if (worth > others)
            fares_[link].push_back({bid.time, bid.request.demand.mbps(), worth - others});
    }

    const Auction* market_;
    std::span<const ForecastBid> bids_;
    std::size_t draws_;
    LinkCosts<double> lp_prices_;
    RoomTables tables_;
    LinkCosts<double> costs_; ///< for the whole demand of the bid at hand
    Dijkstra<double> search_;
    std::vector<Route> usual_routes_;
    IdVector<LinkId, std::vector<LinkFare>> fares_;
};

} // namespace

RoomTables rehearse_room_values(const Auction& market, std::span<const ForecastBid> bids,
                                std::size_t draws, const LinkCosts<double>& lp_prices) {
    return RoomRehearsal{market, bids, draws, lp_prices}.best_tables();
}

} // namespace bidwidth
