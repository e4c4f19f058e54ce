#include "sim/engine/mechanisms.hpp"

#include "algorithms/routing/cspf.hpp"
#include "algorithms/routing/fixed_routes.hpp"
#include "algorithms/routing/greedy1.hpp"
#include "sim/engine/network/sellers.hpp"
#include "sim/engine/one_shot/sellers.hpp"
#include "sim/engine/plugin/plugin_seller.hpp"
#include "sim/text/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

template <Guarantee (*guarantee)(const Auction&)>
Guarantee by_theorem(const Auction& auction, const Settings& /*settings*/) {
    return guarantee(auction);
}

constexpr std::string_view needs_b_above_one =
    "Theorem 4 gives no bound: it needs B above 1 on the capacity that is left";
constexpr std::string_view needs_b_of_one =
    "No bound is proved: it needs B of 1 or more on the capacity that is left";

constexpr std::array bundles{Market::combinatorial};
constexpr std::array multi_unit{Market::multi_unit};
constexpr std::array assignment{Market::assignment};
constexpr std::array section_2{Market::multi_unit,       Market::procurement,
                               Market::scheduling,       Market::tardiness,
                               Market::constrained_path, Market::constrained_tree};
constexpr std::array every_one_shot{
    Market::multi_unit,       Market::procurement,      Market::scheduling, Market::tardiness,
    Market::constrained_path, Market::constrained_tree, Market::assignment, Market::combinatorial};

constexpr std::array table{
    Mechanism{
        .name = "cspf",
        .summary = "first come, first served, on the fewest hops that fit",
        .guarantee = "none",
        .network = {.make_seller = plain_seller<cspf>},
    },
    Mechanism{
        .name = "greedy1",
        .summary = "Figure 4: best value for the price of the route, until a link is nearly full",
        .guarantee = "e gamma B/(B-1) m^(1/(B-1)), if B > 1 (Theorem 4)",
        .truthful = true,
        .network = {.make_seller = greedy_seller<greedy1, StopRule::paper>,
                    .guarantee = by_theorem<greedy1_guarantee>,
                    .without_guarantee = needs_b_above_one,
                    .applies_reserve = true,
                    .leaves_out_narrow = Span::one_below,
                    .uses_oracle = true,
                    .ignores_losers = true,
                    .prices_service = true},
    },
    Mechanism{
        .name = "greedy1-fill",
        .summary = "greedy1, carried on until no bidder fits",
        .guarantee = "that of greedy1",
        .truthful = true,
        .network = {.make_seller = greedy_seller<greedy1, StopRule::fill>,
                    .guarantee = by_theorem<greedy1_guarantee>,
                    .without_guarantee = needs_b_above_one,
                    .applies_reserve = true,
                    .uses_oracle = true,
                    .ignores_losers = true,
                    .prices_service = true},
    },
    Mechanism{
        .name = "greedy1-adaptive",
        .summary = "greedy1-fill at link prices learned from earlier rounds, which save room for "
                   "better bids to come",
        .guarantee = "none",
        .truthful = true,
        .network = {.make_seller = adaptive_seller,
                    .applies_reserve = true,
                    .prices_time = true,
                    .ignores_losers = true,
                    .prices_service = true},
    },
    Mechanism{
        .name = "greedy1-packing",
        .summary =
            "for Theorem 5: the better of Figure 5 on the small demands and on the large ones",
        .guarantee = "e (2 gamma + 1) (m^(1/2B) + 3 m^(1/(floor(B)+1))), if B >= 1",
        .network = {.make_seller = plain_seller<greedy1_packing>,
                    .guarantee = by_theorem<greedy1_packing_guarantee>,
                    .without_guarantee = needs_b_of_one,
                    .applies_reserve = true,
                    .uses_oracle = true},
        .one_shot = {bundles, sell_by_packing, guarantee_of_packing},
    },
    Mechanism{
        .name = "greedy2",
        .summary = "Figure 5, for bidders that want any one of several bundles or routes",
        .guarantee = "e (2 gamma + 1) m^(1/(B+1)) (Theorem 6); m^(1/B) with multisets and on "
                     "networks (Theorem 7)",
        .network = {.make_seller = plain_seller<greedy2>,
                    .guarantee = by_theorem<greedy2_guarantee>,
                    .without_guarantee = needs_b_of_one,
                    .applies_reserve = true,
                    .leaves_out_narrow = Span::capacity,
                    .uses_oracle = true},
        .one_shot = {bundles, sell_by_greedy2, guarantee_of_greedy2},
    },
    Mechanism{
        .name = "greedy3",
        .summary = "Figure 6, for bidders that want one bundle; on a network, one fixed route",
        .guarantee = "e m^(1/B) (Theorem 8); e B/(B-1) m^(1/(B-1)) with multisets (Theorem 9); "
                     "none on networks",
        .truthful = true,
        .network = {.make_seller = greedy_seller<greedy3, StopRule::paper>,
                    .applies_reserve = true,
                    .leaves_out_narrow = Span::one_below},
        .one_shot = {bundles, sell_by_greedy3, guarantee_of_greedy3},
    },
    Mechanism{
        .name = "greedy3-fill",
        .summary = "greedy3, carried on until no bidder fits",
        .guarantee = "that of greedy3",
        .truthful = true,
        .network = {.make_seller = greedy_seller<greedy3, StopRule::fill>, .applies_reserve = true},
        .one_shot = {bundles, sell_by_greedy3_fill, guarantee_of_greedy3},
    },
    Mechanism{
        .name = "fptas",
        .summary =
            "Figures 1 and 2: the monotone FPTAS; on a network, over pipes shared out in advance",
        .guarantee = "1 / (1 - epsilon) for value, 1 + epsilon for cost; on a network only with a "
                     "single bottleneck",
        .truthful = true,
        .network = {.make_seller = pipe_seller,
                    .guarantee = guarantee_of_pipes,
                    .without_guarantee = "Only a baseline for pre-provisioned pipes: its 1 - "
                                         "epsilon needs a single bottleneck",
                    .applies_reserve = true,
                    .is_a_solver = true},
        .one_shot = {section_2, sell_by_fptas, guarantee_of_fptas},
    },
    Mechanism{
        .name = "gap-ptas",
        .summary = "Section 4: every placement of `depth` objects, and the rest on rounded sizes",
        .guarantee = "1 / (1 - bins / (depth + 1)), if depth >= bins (Theorem 3)",
        .truthful = true,
        .one_shot = {assignment, sell_by_ptas, guarantee_of_ptas},
    },
    Mechanism{
        .name = "clock",
        .summary = "an ascending auction on link prices, whose one run gives all payments",
        .guarantee = "none",
        .truthful = true,
        .network = {.make_seller = clock_seller, .applies_reserve = true},
        .one_shot = {bundles, sell_by_clock},
        .only_in_value = true,
        .charges_as_it_goes = true,
    },
    Mechanism{
        .name = "learned-price",
        .summary =
            "posted prices learned from earlier bids, for markets too large for critical values",
        .guarantee = "none",
        .truthful = true,
        .network = {.make_seller = learned_price_seller,
                    .applies_reserve = true,
                    .prices_service = true},
        .charges_as_it_goes = true,
    },
    Mechanism{
        .name = "posted-price",
        .summary = "first come, first served, at link prices that are exponential in load",
        .guarantee = "none",
        .truthful = true,
        .network = {.make_seller = posted_price_seller,
                    .applies_reserve = true,
                    .prices_service = true},
        .charges_as_it_goes = true,
    },
    Mechanism{
        .name = "vcg",
        .summary =
            "the exact optimum, with Clarke's payments; withheld if `time_limit` cuts it short",
        .guarantee = "1, when solved to optimality",
        .truthful = true,
        .network = {.make_seller = vcg_seller,
                    .applies_reserve = true,
                    .prices_service = true,
                    .is_a_solver = true},
        .one_shot = {every_one_shot, sell_by_vcg},
    },
    Mechanism{
        .name = "rounding",
        .summary = "randomized rounding of the LP, made feasible",
        .guarantee = "none",
        .network = {.make_seller = rounding_seller, .is_a_solver = true},
        .one_shot = {bundles, sell_by_rounding},
    },
    Mechanism{
        .name = "local-search",
        .summary =
            "a yardstick: the best that ruin and recreate finds from greedy1-fill's allocation",
        .guarantee = "that of greedy1",
        .network = {.make_seller = local_search_seller,
                    .guarantee = by_theorem<greedy1_guarantee>,
                    .without_guarantee = needs_b_above_one,
                    .applies_reserve = true,
                    .uses_oracle = true,
                    .is_a_solver = true},
    },
    Mechanism{
        .name = "max-greedy",
        .summary = "the better of the highest bid and the best bids for their quantity",
        .guarantee = "2",
        .truthful = true,
        .one_shot = {multi_unit, sell_by_max_greedy,
                     [](const OneShotMarket&, const Settings&) -> Guarantee { return 2; }},
    },
    Mechanism{
        .name = "textbook-fptas",
        .summary =
            "rounding by the largest bid, which is not monotone: it shows why Figure 2 is needed",
        .guarantee = "1 / (1 - epsilon)",
        .one_shot = {multi_unit, sell_by_textbook_fptas, guarantee_of_fptas},
    },
};

} // namespace

RandomSource mechanism_randomness(const Settings& settings) {
    return [random = Random{settings.seed, Stream::mechanism}]() mutable -> double {
        return random.uniform();
    };
}

Seller NetworkRules::seller_for(const Settings& settings) const {
    return plugin != nullptr ? plugin_seller(*plugin, settings) : make_seller(settings);
}

bool Mechanism::runs_in(Market market) const {
    return market == Market::network ? network.make_seller != nullptr || is_a_plugin()
                                     : std::ranges::count(one_shot.markets, market) > 0;
}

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

Mechanism Catalogue::named(const std::string& name) const {
    if (std::ranges::count(table, name, &Mechanism::name) > 0) return mechanism_named(name);
    const auto plugin = std::ranges::find(plugins_, name, &Plugin::name);
    if (plugin == plugins_.end()) {
        throw InputError{
            Location{},
            fmt::format("{0} is a plug-in, and only the command line can start a program; add "
                        "--plugin {0}=COMMAND, or leave it out with -m",
                        name)};
    }
    return {.name = plugin->name,
            .summary = "a plug-in",
            .guarantee = "none",
            .network = {.applies_reserve = true, .is_a_solver = true, .plugin = &*plugin}};
}

} // namespace bidwidth
