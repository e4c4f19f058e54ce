#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace bidwidth {

/// Why a bid lost; or, for one kind of winner, why its payment is unbounded. docs/results.md
/// explains each.
enum class Reason : std::uint8_t {
    none,
    above_max_demand,
    no_route,
    no_route_within_max_delay,
    no_disjoint_routes,
    no_disjoint_routes_within_max_delay,
    below_reserve,
    no_capacity,
    narrow_links,
    sold_out,
    not_chosen,
    outbid,
    above_max_quantity,
    above_max_cost,
    infeasible,
    indispensable,
    too_late,
    below_the_price,
};

/// As bids.csv spells it.
constexpr std::string_view name_of(Reason reason) {
    constexpr std::array<std::string_view, 18> names{"",
                                                     "above max_demand",
                                                     "no route",
                                                     "no route within max_delay",
                                                     "no disjoint routes",
                                                     "no disjoint routes within max_delay",
                                                     "below reserve",
                                                     "no capacity",
                                                     "narrow links",
                                                     "sold out",
                                                     "not chosen",
                                                     "outbid",
                                                     "above max_quantity",
                                                     "above max_cost",
                                                     "infeasible",
                                                     "indispensable",
                                                     "too late",
                                                     "below the price"};
    return names.at(static_cast<std::size_t>(reason));
}

} // namespace bidwidth
