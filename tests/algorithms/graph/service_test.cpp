#include "algorithms/graph/boost_graph.hpp"
#include "algorithms/graph/service/service_oracle.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "reference/figure4.hpp"
#include "reference/services.hpp"
#include "support/checks.hpp"
#include "support/optima.hpp"

#include <boost/graph/r_c_shortest_paths.hpp>

using namespace test;

namespace {

Instance serviced_instance(int seed, Shape shape) {
    shape.direction = seed % 4 == 3 ? Direction::directed : Direction::undirected;
    return with_services(random_instance(seed, shape), seed, seed % 4 == 1);
}

template <class Price>
void check_oracle(const Network& network, const LinkCosts<Price>& costs, const Request& request) {
    const auto routes = reference::every_route_for(network, request);
    const Price least = reference::cheapest_of(routes, costs).second;
    ServiceOracle<Price> oracle{network};
    const auto quote = oracle.find(costs, request.terminals, request.service);
    REQUIRE((quote.cost == unavailable<Price>) == (least == unavailable<Price>));
    if (least == unavailable<Price>) return;
    CHECK(quote.floor <= least);
    CHECK(std::ranges::count(routes, oracle.route()) == 1);
    const Price paid = reference::cheapest_of({oracle.route()}, costs).second;
    CHECK(std::max(paid, quote.cost) <= least * Price{1 + 1e-13});
    CHECK(paid <= quote.cost * Price{1 + 1e-13});
}

/// The least cost among the Pareto-optimal paths that Boost finds within the bound.
double cost_by_boost(const Network& network, const LinkCosts<double>& costs,
                     const Request& request) {
    using Graph = BoostGraph::Graph;
    using Spent = std::pair<double, Delay>;
    const Graph& graph = network.boost_graph().graph;
    std::vector<std::vector<BoostGraph::Edge>> paths;
    std::vector<Spent> spent;
    boost::r_c_shortest_paths(
        graph, get(boost::vertex_index, graph), get(&BoostGraph::ArcProperties::link, graph),
        index_of(request.terminals.front()), index_of(request.terminals.back()), paths, spent,
        Spent{},
        [&](const Graph&, Spent& after, const Spent& before, BoostGraph::Edge edge) {
            after = {before.first + costs[graph[edge].link],
                     before.second + network.delay(graph[edge].link)};
            return after.second <= request.service.max_delay;
        },
        [](const Spent& a, const Spent& b) { return a.first <= b.first && a.second <= b.second; });
    return spent.empty() ? unavailable<double> : std::ranges::min(spent).first;
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE(
    "each oracle finds the cheapest of all paths, or all pairs of paths, that meet the service") {
    for (int seed = 0; seed < 240; ++seed) {
        CAPTURE(seed);
        const auto auction = serviced_instance(seed, {.bidders = 8, .extra_links = 3 + (seed % 7)});
        Dice dice(seed);
        LinkCosts<double> costs;
        LinkCosts<WideFloat> wide;
        for (std::size_t link = 0; link < auction.available.size(); ++link) {
            // Free links and ties; ordinary prices; and prices that hide one another.
            const std::array kinds{1.0 * dice.between(0, 2), dice.real(0.1, 3),
                                   std::exp(dice.real(0, 80))};
            const bool is_full = dice.between(0, 15) == 0;
            costs.add(is_full ? unavailable<double> : kinds.at(seed % 3));
            wide.add(is_full ? unavailable<WideFloat>
                             : WideFloat::exp(dice.between(0, 5) * dice.real(300, 301)));
        }
        for (const auto& request : auction.requests) {
            check_oracle(*auction.network, costs, request);
            check_oracle(*auction.network, wide, request);
        }
    }
}

TEST_CASE("a protected pair is found where the cheapest path blocks every second one") {
    int traps = 0;
    for (int seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        // 0 - 1 - 2 - 3 is cheapest, and shares a link with both 0 - 4 - 2 - 3 and 0 - 1 - 5 - 3.
        auto auction = make_instance(
            {{0, 1, 9}, {1, 2, 9}, {2, 3, 9}, {0, 4, 9}, {4, 2, 9}, {1, 5, 9}, {5, 3, 9}}, 1,
            seed % 3 == 0 ? Direction::directed : Direction::undirected);
        const Network network = seed % 3 == 1 ? auction.network->in_duplex() : *auction.network;
        Dice dice(seed);
        LinkCosts<double> costs;
        for (const LinkId link : network.links().ids())
            costs.add(dice.real(0, 1) + (index_of(link) < (network.is_duplex() ? 6U : 3U) ? 0 : 1));
        Request request{{NodeId{0}, NodeId{3}}, mbps(1)};
        const auto paths = reference::every_route_for(network, request);
        auto without_the_cheapest = costs;
        for (const LinkId link : reference::cheapest_of(paths, costs).first)
            without_the_cheapest[link] = without_the_cheapest[network.opposite(link)] =
                unavailable<double>;
        traps += reference::cheapest_of(paths, without_the_cheapest).first.empty() ? 1 : 0;
        request.service.is_protected = true;
        REQUIRE(reference::every_route_for(network, request).size() == 2);
        check_oracle(network, costs, request);
    }
    CHECK(traps == 60);
}

TEST_CASE("on larger graphs the bounded path costs what Boost's does") {
    int bound_mattered = 0;
    for (int seed = 0; seed < 10; ++seed) {
        auto auction = serviced_instance(seed, {.bidders = 15, .nodes = 40, .extra_links = 70});
        Dice dice(seed);
        LinkCosts<double> costs;
        for (std::size_t link = 0; link < auction.available.size(); ++link)
            costs.add(dice.real(0.1, 3));
        ServiceOracle<double> oracle{*auction.network};
        for (auto& request : auction.requests) {
            request.service = {Delay::from_ms(dice.between(4, 14))};
            const double cost = oracle.find(costs, request.terminals, request.service).cost;
            CHECK(cost == cost_by_boost(*auction.network, costs, request));
            bound_mattered +=
                cost != unavailable<double> && cost > oracle.find(costs, request.terminals, {}).cost
                    ? 1
                    : 0;
        }
    }
    CHECK(bound_mattered > 20);
}

TEST_CASE("a search with too many partial paths is given up, and says so") {
    // Each step is free and slow, or costly and quick, in powers of two: no path beats another.
    constexpr int steps = 30;
    Links links;
    LinkDelays delays;
    LinkCosts<double> costs;
    for (int step = 0; step < steps; ++step) {
        for (const bool is_quick : {false, true}) {
            links.add({static_cast<NodeId>(step), static_cast<NodeId>(step + 1), mbps(1)});
            delays.add(Delay::from_ns(is_quick ? 0 : 1 << step));
            costs.add(is_quick ? 1 << step : 0);
        }
    }
    const Network network = Network{steps + 1, links, Direction::directed}.with_delays(delays);
    const std::array ends{NodeId{0}, NodeId{steps}};
    CHECK_THROWS_AS(
        ServiceOracle<double>{network}.find(costs, ends, {Delay::from_ns((1 << (steps - 1)) - 1)}),
        SearchTooLarge);
}

TEST_CASE("with delay bounds and protection, greedy1 is Figure 4 over all routes") {
    int paying = 0;
    for (int seed = 0; seed < 24; ++seed) {
        CAPTURE(seed);
        const auto auction = serviced_instance(seed, {.b = std::array{1.5, 2.0, 5.0}.at(seed % 3),
                                                      .bidders = 16,
                                                      .nodes = 5,
                                                      .narrow_links = seed % 2});
        // The two directions of a duplex link cost the same, and would tie.
        Instance untied = auction;
        Dice dice(seed);
        for (Bandwidth& room : untied.available) room -= mbps(dice.real(0, 5));
        for (const auto stop : {StopRule::paper, StopRule::fill}) {
            auto actual = greedy1(untied, stop);
            auto expected = reference::figure4(untied, stop, Payments::compute);
            CHECK(infeasibility(untied, actual) == "");
            for (auto* allocation : {&actual, &expected}) {
                for (auto& award : *allocation) std::ranges::sort(award.route);
            }
            check_same(actual, expected);
            for (const auto& award : actual)
                paying +=
                    award.payment > 0 && !untied.requests[award.bidder].service.is_plain() ? 1 : 0;
        }
    }
    CHECK(paying > 40);
}

TEST_CASE("with delay bounds and protection, vcg is brute force and the LP bounds it") {
    int paying = 0;
    for (int seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        const auto auction =
            serviced_instance(seed, {.b = 1, .bidders = 6, .nodes = 4, .extra_links = 3});
        const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes{5};
        const Optimum optimum = vcg(auction, {}, deadline);
        const double best = brute_force(auction);
        REQUIRE(optimum.payments_are_vcg);
        CHECK(infeasibility(auction, optimum.allocation) == "");
        CHECK(welfare_of(auction, optimum.allocation) == near(best));
        CHECK(relax(auction, deadline).bound.value >= best);
        for (const auto& award : optimum.allocation) {
            const double harm =
                brute_force(auction, award.bidder) - (best - auction.requests[award.bidder].value);
            CHECK(std::abs(award.payment.value() - harm) < 1e-8);
            paying += harm > 1e-6 ? 1 : 0;
        }
    }
    CHECK(paying > 15);
}

TEST_CASE("vcg keeps a delay bound to the nanosecond") {
    // Only the two slow links have room beside the first bid, and together they are 1 ns too slow.
    auto auction = make_instance({{0, 1, 10}, {0, 1, 10}, {1, 2, 10}, {1, 2, 10}}, 10);
    const Delay slow = Delay::from_ms(100);
    const Network timed = auction.network->with_delays({slow, {}, slow, {}});
    auction.network = &timed;
    auction.bid({0, 2}, 10, 9);
    auction.bid({0, 2}, 10, 5);
    auction.requests[BidderId{0}].service.max_delay = {};
    for (const int spare : {-1, 0}) {
        auction.requests[BidderId{1}].service.max_delay = slow + slow + Delay::from_ns(spare);
        const Optimum optimum =
            vcg(auction, {}, std::chrono::steady_clock::now() + std::chrono::minutes{5});
        CHECK(optimum.payments_are_vcg);
        CHECK(welfare_of(auction, optimum.allocation) == (spare < 0 ? 9 : 14));
    }
}

TEST_CASE("the library refuses a service that it cannot keep") {
    auto auction = make_instance({{0, 1, 10}, {1, 2, 10}}, 5);
    auction.bid({0, 1}, 1, 1);
    Request& request = auction.requests[BidderId{0}];
    request.service.max_delay = Delay::from_ms(1);
    CHECK_THROWS_WITH(validate(auction),
                      "a request has a delay bound, but the network has no delays");
    request = {{NodeId{0}, NodeId{1}, NodeId{2}}, mbps(1), 1, 0, {.is_protected = true}};
    CHECK_THROWS_WITH(validate(auction), "a group can have neither a delay bound nor protection");
}
