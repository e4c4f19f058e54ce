#include "sim/engine/mechanisms.hpp"

#include "algorithms/routing/cspf.hpp"
#include "algorithms/routing/greedy1.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

namespace bidwidth {
namespace {

template <StopRule stop>
Allocation greedy1_until(const Auction& auction, Payments payments) {
    return greedy1(auction, stop, payments);
}

constexpr std::array table{
    Mechanism{
        .name = "cspf",
        .summary = "first come, first served, on the fewest hops that fit; charges nothing",
        .guarantee = "none",
        .truthful_in = "",
        .network = {.allocate = cspf},
    },
    Mechanism{
        .name = "greedy1",
        .summary = "Figure 4 of the paper: best value for the price of the route, until a link "
                   "is nearly full",
        .guarantee =
            "optimum / welfare <= e gamma B/(B-1) m^(1/(B-1)) in each round in which every "
            "link with room has more than max_demand of it (Theorem 4)",
        .truthful_in = "demand, value",
        .network = {.allocate = greedy1_until<StopRule::paper>,
                    .guarantee = greedy1_guarantee,
                    .applies_reserve = true,
                    .needs_wide_links = true},
    },
    Mechanism{
        .name = "greedy1-fill",
        .summary = "greedy1, carried on until no bidder fits",
        .guarantee = "that of greedy1, under the same condition",
        .truthful_in = "demand, value",
        .network = {.allocate = greedy1_until<StopRule::fill>,
                    .guarantee = greedy1_guarantee,
                    .applies_reserve = true},
    },
};

} // namespace

std::span<const Mechanism> all_mechanisms() {
    return table;
}

std::vector<std::string_view> mechanism_names() {
    std::vector<std::string_view> names;
    names.reserve(table.size());
    for (const Mechanism& mechanism : table) names.push_back(mechanism.name);
    return names;
}

const Mechanism& mechanism_named(std::string_view name) {
    const auto* const found = std::ranges::find(table, name, &Mechanism::name);
    if (found == table.end()) throw std::out_of_range{"no mechanism is named " + std::string{name}};
    return *found;
}

} // namespace bidwidth
