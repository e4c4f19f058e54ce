// The best of a whole run, found without the bound's code: by trying every decision, and by the LP
// written out in full.
#pragma once

#include "algorithms/yardsticks/program.hpp"
#include "reference/services.hpp"
#include "sim/engine/simulation.hpp"
#include "support/checks.hpp"

#include <map>

namespace reference {

inline std::vector<Route> every_route(const Network& network, const Request& request) {
    if (!request.service.is_plain()) return every_route_for(network, request);
    const auto& terminals = request.terminals;
    std::vector<Route> routes;
    for (unsigned chosen = 1; chosen < 1U << network.links().size(); ++chosen) {
        Route route;
        for (const LinkId link : network.links().ids()) {
            if ((chosen >> index_of(link) & 1U) != 0) route.push_back(link);
        }
        bool is_a_tree = test::is_tree_for(network, route, terminals);
        while (!is_a_tree && std::ranges::next_permutation(route).found)
            is_a_tree = test::is_tree_for(network, route, terminals);
        if (is_a_tree) routes.push_back(route);
    }
    return routes;
}

/// Enumerates the tree of all decisions depth first, one branch in each run.
struct Decisions {
    std::vector<std::pair<std::size_t, std::size_t>> taken_of_possible;
    std::size_t depth = 0;
    std::map<std::pair<std::vector<NodeId>, Service>, std::vector<Route>> routes;

    Sale sell(const Auction& auction) {
        Sale sale;
        auto room = auction.available;
        for (const BidderId bidder : auction.requests.ids()) {
            const Request& request = auction.requests[bidder];
            const std::pair need{request.terminals, request.service};
            if (!routes.contains(need)) routes[need] = every_route(*auction.network, request);
            auto open = routes[need];
            std::erase_if(open, [&](const Route& route) {
                return request.demand > auction.max_demand ||
                       std::ranges::any_of(
                           route, [&](LinkId link) { return room[link] < request.demand; });
            });
            if (depth == taken_of_possible.size())
                taken_of_possible.emplace_back(0, open.size() + 1);
            const std::size_t choice = taken_of_possible[depth++].first;
            if (choice == open.size()) continue;
            for (const LinkId link : open[choice]) room[link] -= request.demand;
            sale.allocation.push_back({bidder, open[choice], 0});
        }
        return sale;
    }

    bool turn() {
        depth = 0;
        while (!taken_of_possible.empty() &&
               ++taken_of_possible.back().first == taken_of_possible.back().second)
            taken_of_possible.pop_back();
        return !taken_of_possible.empty();
    }
};

inline double optimum_in_hindsight(const Scenario& scenario) {
    static Decisions decisions;
    Mechanism any{.name = "any"};
    any.network.sell = [](const Round& round, const SaleContext&) {
        return decisions.sell(round.auction);
    };
    double best = 0;
    RunLog log;
    do {
        best = std::max(best, simulate(scenario, any, log).totals.net_welfare.total());
    } while (decisions.turn());
    return best;
}

inline std::vector<Time> auction_times(const NetworkMarket& market) {
    const auto bidders = std::get<PackedBidders>(market.bidders).unpacked();
    std::vector<Time> times;
    if (market.round_length.is_zero()) {
        for (const auto& bidder : bidders) {
            if (times.empty() || times.back() != bidder.arrival) times.push_back(bidder.arrival);
        }
    } else {
        for (Time time; time < bidders.back().arrival + Time::from_units(5);
             time = time + market.round_length)
            times.push_back(time);
    }
    times.resize(std::min<std::size_t>(times.size(), market.rounds.value_or(times.size())));
    return times;
}

inline double optimum_of(const Program& program, const Scenario& scenario) {
    LinearSolver solver;
    REQUIRE(solver.solve(program, scenario.settings.deadline()));
    double optimum = 0;
    for (const auto column : program.columns.ids())
        optimum += program.columns[column].objective * solver.value_of(column);
    return optimum;
}

inline bool ends_in_the_warmup(const Bidder& bidder, std::size_t last_start,
                               const std::vector<Time>& times, std::size_t warmup) {
    return last_start < warmup && times.at(last_start) + bidder.duration <= times.at(warmup);
}

/// A row for each link in each round and for each bid; a column for each bid, start and route.
inline double exact_lp(const Scenario& scenario) {
    const auto& market = *scenario.network();
    const Network& network = market.topology.network;
    const auto times = auction_times(market);
    Program program;
    for (std::size_t round = 0; round < times.size(); ++round) {
        for (const auto& link : network.links()) program.row_limits.add(link.capacity.mbps());
    }
    for (const auto& bidder : std::get<PackedBidders>(market.bidders)) {
        const RowId once =
            program.row_limits.add(bidder.request.demand <= market.max_demand ? 1 : 0);
        const std::size_t first = std::ranges::lower_bound(times, bidder.arrival) - times.begin();
        const std::size_t last = first + bidder.patience;
        if (ends_in_the_warmup(bidder, last, times, scenario.settings.warmup)) continue;
        for (const auto& route : every_route(network, bidder.request)) {
            for (auto start = first; start <= last && start < times.size(); ++start) {
                Program::Column column{bidder.request.value, 1, {{once, 1}}};
                for (auto round = start;
                     round < times.size() &&
                     (round == start || times[round] < times[start] + bidder.duration);
                     ++round) {
                    for (const LinkId link : route)
                        column.entries.push_back(
                            {static_cast<RowId>((round * network.links().size()) + index_of(link)),
                             bidder.request.demand.mbps()});
                }
                program.columns.add(column);
            }
        }
    }
    return optimum_of(program, scenario);
}

} // namespace reference
