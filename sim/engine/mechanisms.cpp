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

/// A delay bound or protection would choose the route, and another route may be cheaper.
constexpr Dimensions on_fixed_routes =
    Dimensions::all() -
    Dimensions{Dimension::duration, Dimension::max_delay, Dimension::protection};
/// The bidder gets the option that is best for it, at prices that its bid has not touched.
constexpr Dimensions at_own_choice = Dimensions::all() - Dimensions{Dimension::duration};

constexpr std::array table{
    Mechanism{
        .name = "cspf",
        .summary = "serves bidders as they come, on the fewest hops that have room, for free. This "
                   "is what operators run today",
        .guarantee = "none",
        .network = {.make_seller = plain_seller<cspf>},
    },
    Mechanism{
        .name = "greedy1",
        .summary = "serves the bid with the most value for the price of its route, raises the "
                   "prices of those links, and repeats until a link is nearly full",
        .origin = "Figure 4",
        .guarantee = "e gamma B/(B-1) m^(1/(B-1)), if B > 1 (Theorem 4)",
        .truthful_in = {Dimension::demand, Dimension::protection, Dimension::value},
        .only_monotone_in = {Dimension::max_delay},
        .network = {.make_seller = greedy_seller<greedy1, StopRule::paper>,
                    .guarantee = by_theorem<greedy1_guarantee>,
                    .without_guarantee = needs_b_above_one,
                    .applies_reserve = true,
                    .leaves_out_narrow = Span::one_below,
                    .uses_oracle = true,
                    .ignores_losers = true},
        .tells = Telling::iterations,
    },
    Mechanism{
        .name = "greedy1-fill",
        .summary = "carries greedy1 on until no bidder fits",
        .guarantee = "that of greedy1",
        .truthful_in = {Dimension::demand, Dimension::protection, Dimension::value},
        .only_monotone_in = {Dimension::max_delay},
        .network = {.make_seller = greedy_seller<greedy1, StopRule::fill>,
                    .guarantee = by_theorem<greedy1_guarantee>,
                    .without_guarantee = needs_b_above_one,
                    .applies_reserve = true,
                    .uses_oracle = true,
                    .ignores_losers = true},
        .tells = Telling::iterations,
    },
    Mechanism{
        .name = "greedy1-adaptive",
        .summary = "ranks as greedy1-fill does, at link prices learned from earlier rounds, which "
                   "save room for better bids to come",
        .guarantee = "none",
        .truthful_in = {Dimension::demand, Dimension::duration, Dimension::protection,
                        Dimension::value},
        .only_monotone_in = {Dimension::max_delay},
        .network = {.make_seller = adaptive_seller,
                    .applies_reserve = true,
                    .prices_time = true,
                    .ignores_losers = true},
        .tells = Telling::iterations,
    },
    Mechanism{
        .name = "greedy1-packing",
        .summary = "sells to the small demands and to the large ones apart, as greedy2 does, and "
                   "keeps the better result",
        .origin = "Theorem 5",
        .guarantee = "e (2 gamma + 1) (m^(1/2B) + 3 m^(1/(floor(B)+1))), if B >= 1",
        .network = {.make_seller = plain_seller<greedy1_packing>,
                    .guarantee = by_theorem<greedy1_packing_guarantee>,
                    .without_guarantee = needs_b_of_one,
                    .applies_reserve = true,
                    .uses_oracle = true},
        .one_shot = {bundles, sell_by_packing, guarantee_of_packing},
        .tells = Telling::iterations,
    },
    Mechanism{
        .name = "greedy2",
        .summary = "serves bidders that want any one of several bundles or routes, by value for "
                   "price, and lets them trade up",
        .origin = "Figure 5",
        .guarantee = "e (2 gamma + 1) m^(1/(B+1)) (Theorem 6); m^(1/B) with multisets and on "
                     "networks (Theorem 7)",
        .network = {.make_seller = plain_seller<greedy2>,
                    .guarantee = by_theorem<greedy2_guarantee>,
                    .without_guarantee = needs_b_of_one,
                    .applies_reserve = true,
                    .leaves_out_narrow = Span::capacity,
                    .uses_oracle = true},
        .one_shot = {bundles, sell_by_greedy2, guarantee_of_greedy2},
        .tells = Telling::iterations,
    },
    Mechanism{
        .name = "greedy3",
        .summary = "serves bidders that want one bundle, by value for price, until a good is "
                   "nearly gone. On a network the bundle is one fixed route",
        .origin = "Figure 6",
        .guarantee = "e m^(1/B) (Theorem 8); e B/(B-1) m^(1/(B-1)) with multisets (Theorem 9); "
                     "none on networks",
        .truthful_in = on_fixed_routes,
        .network = {.make_seller = greedy_seller<greedy3, StopRule::paper>,
                    .applies_reserve = true,
                    .leaves_out_narrow = Span::one_below},
        .one_shot = {bundles, sell_by_greedy3, guarantee_of_greedy3},
        .tells = Telling::iterations,
    },
    Mechanism{
        .name = "greedy3-fill",
        .summary = "carries greedy3 on until no bidder fits",
        .guarantee = "that of greedy3",
        .truthful_in = on_fixed_routes,
        .network = {.make_seller = greedy_seller<greedy3, StopRule::fill>, .applies_reserve = true},
        .one_shot = {bundles, sell_by_greedy3_fill, guarantee_of_greedy3},
        .tells = Telling::iterations,
    },
    Mechanism{
        .name = "fptas",
        .summary = "rounds the bids and solves exactly, at several scales, so that a higher bid "
                   "never loses. On a network it sells pipes that are shared out in advance",
        .origin = "Figures 1 and 2",
        .guarantee = "1 / (1 - epsilon) for value, 1 + epsilon for cost; on a network only with a "
                     "single bottleneck",
        .truthful_in = on_fixed_routes,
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
        .summary = "tries every placement of `depth` objects, and places the rest by rounded sizes",
        .origin = "Section 4",
        .guarantee = "1 / (1 - bins / (depth + 1)), if depth >= bins (Theorem 3)",
        .truthful_in = {Dimension::sizes, Dimension::value},
        .one_shot = {assignment, sell_by_ptas, guarantee_of_ptas},
    },
    Mechanism{
        .name = "clock",
        .summary = "raises the prices of crowded links until enough bidders have left, so one run "
                   "gives all payments",
        .guarantee = "none",
        .truthful_in = {Dimension::value},
        .network = {.make_seller = clock_seller, .applies_reserve = true},
        .one_shot = {bundles, sell_by_clock},
        .charges_as_it_goes = true,
        .tells = Telling::ticks,
    },
    Mechanism{
        .name = "learned-price",
        .summary = "offers each bidder its route at link prices learned from earlier bids. It "
                   "suits markets too large for critical values",
        .guarantee = "none",
        .truthful_in = at_own_choice,
        .network = {.make_seller = learned_price_seller, .applies_reserve = true},
        .charges_as_it_goes = true,
    },
    Mechanism{
        .name = "posted-price",
        .summary =
            "offers each bidder, as it comes, its route at link prices that rise steeply with load",
        .guarantee = "none",
        .truthful_in = at_own_choice,
        .network = {.make_seller = posted_price_seller, .applies_reserve = true},
        .charges_as_it_goes = true,
    },
    Mechanism{
        .name = "vcg",
        .summary = "finds the best allocation, and charges each winner what its presence costs the "
                   "others. It withholds payments if `time_limit` cuts it short",
        .guarantee = "1, when solved to optimality",
        .truthful_in = at_own_choice,
        .network = {.make_seller = vcg_seller, .applies_reserve = true, .is_a_solver = true},
        .one_shot = {every_one_shot, sell_by_vcg},
    },
    Mechanism{
        .name = "rounding",
        .summary = "solves the auction as if bids could be split, and draws whole routes from that "
                   "at random",
        .guarantee = "none",
        .network = {.make_seller = rounding_seller, .is_a_solver = true},
        .one_shot = {bundles, sell_by_rounding},
    },
    Mechanism{
        .name = "local-search",
        .summary = "improves the allocation of greedy1-fill by trial and error, as a yardstick",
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
        .summary = "takes the highest bid, or else the best bids for their quantity, whichever is "
                   "worth more",
        .guarantee = "2",
        .truthful_in = {Dimension::quantity, Dimension::value},
        .one_shot = {multi_unit, sell_by_max_greedy,
                     [](const OneShotMarket&, const Settings&) -> Guarantee { return 2; }},
    },
    Mechanism{
        .name = "textbook-fptas",
        .summary = "rounds the bids by the largest one and solves exactly. A higher bid can lose, "
                   "which shows what fptas mends",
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
            .summary = "is a plug-in",
            .guarantee = "none",
            .network = {.applies_reserve = true, .is_a_solver = true, .plugin = &*plugin}};
}

} // namespace bidwidth
