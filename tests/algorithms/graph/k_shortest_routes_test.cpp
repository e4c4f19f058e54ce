#include "algorithms/graph/priced_route.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "reference/services.hpp"
#include "support/checks.hpp"

#include <set>

using namespace test;

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("the k shortest paths are the first k of all paths, and other routes are all valid") {
    int with_several = 0;
    for (int seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        const Shape shape{.bidders = 8,
                          .extra_links = 7,
                          .direction = seed % 4 == 3 ? Direction::directed : Direction::undirected,
                          .largest_group = 2 + (seed % 2)};
        const Instance instance = with_services(random_instance(seed, shape), seed, seed % 4 == 1);
        Dice dice(seed);
        const auto hops_of = [&](const std::vector<Route>& routes) {
            std::vector<std::size_t> hops;
            hops.reserve(routes.size());
            for (const Route& route : routes) hops.push_back(route.size());
            return hops;
        };
        for (const Request& request : instance.requests) {
            const std::size_t count = dice.between(1, 12);
            const auto routes = k_shortest_routes(*instance.network, request, count);
            with_several += routes.size() > 2 ? 1 : 0;
            CHECK(std::set(routes.begin(), routes.end()).size() == routes.size());
            for (const Route& route : routes)
                CHECK(fault_of(*instance.network, route, request).empty());
            if (request.terminals.size() > 2 || request.service.is_protected) continue;
            auto expected = hops_of(reference::every_route_for(*instance.network, request));
            std::ranges::sort(expected);
            expected.resize(std::min(count, expected.size()));
            CHECK(hops_of(routes) == expected);
        }
    }
    CHECK(with_several > 100);
}

TEST_SUITE_END();
