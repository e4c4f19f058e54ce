#include "algorithms/graph/service/paths.hpp"
#include "algorithms/routing/routing_rules.hpp"
#include "reference/services.hpp"
#include "support/checks.hpp"

using namespace test;

namespace {

/// A small network that is partly loaded, in few distinct steps, and some rules for it.
struct RoutingCase {
    Instance instance;
    LinkBandwidths room;
    RoutingRules rules;
    double keep_free;

    RoutingCase(int seed, Instance made) : instance{std::move(made)} {
        Dice dice(seed);
        for (const Link& link : instance.network->links())
            room.add(Bandwidth::from_bps(link.capacity.bps() / 8 * dice.between(1, 8)));
        rules.takes_the_widest = dice.between(0, 2) == 0;
        rules.ties = static_cast<Ties>(dice.between(0, 2));
        if (dice.between(0, 1) == 0) rules.max_detour = dice.between(0, 2);
        if (dice.between(0, 1) == 0) {
            while (rules.metrics.size() < room.size()) rules.metrics.add(dice.between(0, 4));
        }
        keep_free = dice.between(0, 2) == 0 ? 0.25 : 0;
    }

    double capacity_of(LinkId link) const {
        return instance.network->links()[link].capacity.mbps();
    }

    /// Routes compare by this key, and the least is best.
    std::array<double, 4> rank_of(const Route& route) const {
        double width = HUGE_VAL;
        double metric = 0;
        double fill = 0;
        for (const LinkId link : route) {
            width = std::min(width, room[link].mbps());
            metric += rules.metrics.empty() ? 1 : static_cast<double>(rules.metrics[link]);
            fill = std::max(fill, 1 - (room[link] / instance.network->links()[link].capacity));
        }
        return {rules.takes_the_widest ? -width : 0, metric, static_cast<double>(route.size()),
                std::array{0.0, fill, -fill}.at(static_cast<std::size_t>(rules.ties))};
    }

    std::vector<Route> allowed_routes(const Request& request) const {
        auto routes = reference::every_route_for(*instance.network, request);
        if (routes.empty()) return {};
        const std::size_t most =
            std::ranges::min(routes, {}, &Route::size).size() +
            ((request.service.is_protected ? 2 : 1) * rules.max_detour.value_or(99));
        std::erase_if(routes, [&](const Route& route) {
            return route.size() > most || std::ranges::any_of(route, [&](LinkId link) {
                       return (room[link] - request.demand).mbps() < keep_free * capacity_of(link);
                   });
        });
        return routes;
    }

    std::optional<Route> route_for(const Request& request) const {
        return route_by_rules(*instance.network, room, request, rules, keep_free);
    }
    std::array<double, 4> best_rank_among(const std::vector<Route>& routes) const {
        return rank_of(
            std::ranges::min(routes, {}, [&](const Route& one) { return rank_of(one); }));
    }
};

Shape routing_shape(int seed) {
    return {.b = 6,
            .bidders = 12,
            .extra_links = 7,
            .ties = seed % 3 > 0,
            .direction = seed % 4 == 0 ? Direction::directed : Direction::undirected};
}

/// The links from the root of a tree to one of its nodes.
Route branch_to(const Network& network, const Route& tree, const Request& pair) {
    for (const Route& path : reference::every_route_for(network, pair)) {
        if (std::ranges::all_of(path, [&](LinkId link) { return std::ranges::count(tree, link); }))
            return path;
    }
    return {};
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("every mix of routing rules chooses the route that enumeration does") {
    int served = 0;
    int refused = 0;
    for (int seed = 0; seed < 400; ++seed) {
        CAPTURE(seed);
        const RoutingCase made{seed, random_instance(seed, routing_shape(seed))};
        for (const Request& request : made.instance.requests) {
            const auto allowed = made.allowed_routes(request);
            const auto route = made.route_for(request);
            REQUIRE(route.has_value() == !allowed.empty());
            ++(route ? served : refused);
            if (!route) continue;
            REQUIRE(std::ranges::count(allowed, route.value_or(Route{})) == 1);
            REQUIRE(made.rank_of(route.value_or(Route{})) == made.best_rank_among(allowed));
        }
    }
    CHECK(served > 2000);
    CHECK(refused > 300);
}

TEST_CASE("a delay bound or protection is served whenever the rules allow a route") {
    int served = 0;
    for (int seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        const RoutingCase made{
            seed, with_services(random_instance(seed, routing_shape(seed)), seed, seed % 4 == 1)};
        for (const Request& request : made.instance.requests) {
            const auto allowed = made.allowed_routes(request);
            const Route route = made.route_for(request).value_or(Route{});
            REQUIRE(route.empty() == allowed.empty());
            if (route.empty() || request.service.is_plain()) continue;
            ++served;
            REQUIRE(fault_of(*made.instance.network, route, request) == "");
            REQUIRE(std::ranges::any_of(allowed, [&](const Route& one) {
                return std::ranges::is_permutation(one, route);
            }));
            // The width always; the metric and the hops unless a detour was too long.
            const std::ptrdiff_t exact = made.rules.max_detour ? 1 : 3;
            const auto rank = made.rank_of(route);
            REQUIRE(std::equal(rank.begin(), rank.begin() + exact,
                               made.best_rank_among(allowed).begin()));
        }
    }
    CHECK(served > 300);
}

TEST_CASE("each receiver of a group gets the path that it would get alone") {
    int served = 0;
    for (int seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        Shape shape = routing_shape(seed);
        shape.largest_group = 4;
        RoutingCase made{seed, random_instance(seed, shape)};
        made.rules.takes_the_widest = false; // a tree is as wide as its worst receiver allows
        for (const Request& group : made.instance.requests) {
            const Route tree = made.route_for(group).value_or(Route{});
            bool all_can_be_served = true;
            for (const NodeId receiver : std::span{group.terminals}.subspan(1)) {
                const Request pair{{group.terminals.front(), receiver}, group.demand};
                const auto allowed = made.allowed_routes(pair);
                all_can_be_served = all_can_be_served && !allowed.empty();
                if (tree.empty()) continue;
                const Route path = branch_to(*made.instance.network, tree, pair);
                REQUIRE(std::ranges::count(allowed, path) == 1);
                if (!made.rules.max_detour)
                    REQUIRE(made.rank_of(path) == made.best_rank_among(allowed));
            }
            REQUIRE(all_can_be_served == !tree.empty());
            if (tree.empty()) continue;
            REQUIRE(is_tree_for(*made.instance.network, tree, group.terminals));
            served += group.terminals.size() > 2 ? 1 : 0;
        }
    }
    CHECK(served > 300);
}
