#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "algorithms/routing/fixed/fixed_routes.hpp"
#include "algorithms/routing/greedy1.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/mechanisms/sellers.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

constexpr std::string_view needs_b_above_one =
    "in which some link had no more than max_demand left, so that Theorem 4 gives no bound";
constexpr std::string_view needs_b_of_one =
    "in which some link had less than max_demand left: the proof needs B of 1 or more";

constexpr Parameter takes_epsilon{
    "epsilon",
    "the largest relative error against the optimum; a smaller one takes more time",
    "0.1",
    1e-9,
    1 - 1e-9,
    false,
    "at least 1e-9 and below 1"};
constexpr Parameter takes_search_steps{
    "search_steps",
    "the number of local-search steps in each auction; the default depends on the auction's size",
    "",
    0,
    limits::search_steps,
    true};

constexpr std::array combinatorial{Market::combinatorial};
constexpr std::array multi_unit{Market::multi_unit};
constexpr std::array assignment{Market::assignment};
constexpr std::array section_2{Market::multi_unit,       Market::procurement,
                               Market::scheduling,       Market::tardiness,
                               Market::constrained_path, Market::constrained_tree};
constexpr std::array selling{Market::multi_unit, Market::scheduling, Market::assignment,
                             Market::combinatorial};
constexpr std::array every_one_shot{
    Market::multi_unit,       Market::procurement,      Market::scheduling, Market::tardiness,
    Market::constrained_path, Market::constrained_tree, Market::assignment, Market::combinatorial};

constexpr Dimensions of_greedy1_in_a_round{Dimension::demand, Dimension::protection,
                                           Dimension::value};
constexpr Dimensions of_greedy1 = timing_dimensions | of_greedy1_in_a_round;
/// The bidder gets the option that is best for it, at prices that its bid does not affect.
constexpr Dimensions at_own_choice_over_time = Dimensions::all() - timing_dimensions;
constexpr Dimensions at_own_choice = at_own_choice_over_time - Dimensions{Dimension::duration};
/// A delay bound or protection would choose the route, and another route may be cheaper.
constexpr Dimensions on_fixed_routes =
    at_own_choice - Dimensions{Dimension::max_delay, Dimension::protection};

const std::vector<Mechanism> mechanism_rows{
    Mechanism{
        .name = "cspf",
        .summary = "serves bidders in order of arrival, for free, on the fewest hops with enough "
                   "residual capacity. Its parameters change these rules",
        .guarantee = "none",
        .takes = cspf_parameters(),
        .network = {.sell = cspf_seller()},
        .calendar = {cspf_seller()},
    },
    Mechanism{
        .name = "greedy1",
        .summary = "serves the bid with the highest ratio of value to route price, raises the "
                   "prices of those links, and repeats until the link prices reach a limit",
        .origin = "Figure 4",
        .guarantee = "e gamma B/(B-1) m^(1/(B-1)), if B > 1 (Theorem 4)",
        .truthful_in = of_greedy1,
        .only_monotone_in = {Dimension::max_delay},
        .network = {.sell = route_by<greedy1, StopRule::paper>,
                    .guarantee = greedy1_guarantee,
                    .without_guarantee = needs_b_above_one,
                    .applies_reserve = true,
                    .leaves_out_narrow = Span::one_below,
                    .uses_oracle = true},
        .calendar = {book_by_greedy1, of_greedy1_in_a_round},
        .trace = TraceKind::iterations,
    },
    Mechanism{
        .name = "greedy1-fill",
        .summary = "continues greedy1 until no bidder fits",
        .guarantee = "that of greedy1",
        .truthful_in = of_greedy1,
        .only_monotone_in = {Dimension::max_delay},
        .takes = {{.name = "steepness",
                   .meaning = "multiplies the exponent of the paper's prices; values other than 1 "
                              "have no guarantee",
                   .default_text = "1",
                   .most = 100,
                   .voids_the_guarantee = true}},
        .network = {.sell = route_by_fill,
                    .guarantee = greedy1_guarantee,
                    .without_guarantee = needs_b_above_one,
                    .applies_reserve = true,
                    .uses_oracle = true},
        .calendar = {book_by_fill, of_greedy1_in_a_round},
        .trace = TraceKind::iterations,
    },
    Mechanism{
        .name = "greedy1-adaptive",
        .summary = "ranks bids as greedy1-fill does, but at link prices learned from earlier "
                   "rounds, which save capacity for better bids",
        .guarantee = "none",
        .truthful_in = of_greedy1 | Dimensions{Dimension::duration},
        .only_monotone_in = {Dimension::max_delay},
        .network = {.sell = adaptive_seller(), .applies_reserve = true, .sees_empty_rounds = true},
        .trace = TraceKind::iterations_at_learned_prices,
    },
    Mechanism{
        .name = "greedy1-packing",
        .summary = "runs greedy2 separately on the small demands and on the large ones, and keeps "
                   "the better result",
        .origin = "Theorem 5",
        .guarantee = "e (2 gamma + 1) (m^(1/2B) + 3 m^(1/(floor(B)+1))), if B >= 1",
        .network = {.sell = route_by<greedy1_packing>,
                    .guarantee = greedy1_packing_guarantee,
                    .without_guarantee = needs_b_of_one,
                    .applies_reserve = true,
                    .uses_oracle = true},
        .one_shot = {combinatorial, sell_by_packing, guarantee_of_packing},
        .lacks_a_payment_rule = true,
        .trace = TraceKind::iterations,
    },
    Mechanism{
        .name = "greedy2",
        .summary =
            "serves bidders that want any one of several bundles or routes, by the ratio of value "
            "to price. A winner's bundle may later be replaced by one that it values much more",
        .origin = "Figure 5",
        .guarantee = "e (2 gamma + 1) m^(1/(B+1)) (Theorem 6); m^(1/B) with multisets and on "
                     "networks (Theorem 7)",
        .network = {.sell = route_by<greedy2>,
                    .guarantee = greedy2_guarantee,
                    .without_guarantee = needs_b_of_one,
                    .applies_reserve = true,
                    .leaves_out_narrow = Span::capacity,
                    .uses_oracle = true},
        .one_shot = {combinatorial, sell_by_greedy2, guarantee_of_greedy2},
        .lacks_a_payment_rule = true,
        .trace = TraceKind::iterations,
    },
    Mechanism{
        .name = "greedy3",
        .summary = "serves bidders that want one bundle, by the ratio of value to price, until the "
                   "prices of the goods reach a limit. On a network the bundle is one fixed route",
        .origin = "Figure 6",
        .guarantee = "e m^(1/B) (Theorem 8); e B/(B-1) m^(1/(B-1)) with multisets (Theorem 9); "
                     "none on networks",
        .truthful_in = on_fixed_routes,
        .network = {.sell = route_by<greedy3, StopRule::paper>,
                    .has_fixed_routes = true,
                    .applies_reserve = true,
                    .leaves_out_narrow = Span::one_below},
        .one_shot = {combinatorial, sell_by_greedy3, guarantee_of_greedy3},
        .trace = TraceKind::iterations,
    },
    Mechanism{
        .name = "greedy3-fill",
        .summary = "continues greedy3 until no bidder fits",
        .guarantee = "that of greedy3",
        .truthful_in = on_fixed_routes,
        .network = {.sell = route_by<greedy3, StopRule::fill>,
                    .has_fixed_routes = true,
                    .applies_reserve = true},
        .one_shot = {combinatorial, sell_by_greedy3_fill, guarantee_of_greedy3},
        .trace = TraceKind::iterations,
    },
    Mechanism{
        .name = "fptas",
        .summary =
            "rounds the bids and solves exactly, at several scales, so that a higher bid "
            "never loses. On a network every link holds that auction, and a bidder has to win "
            "on all links of its fixed route",
        .origin = "Figures 1 and 2",
        .guarantee = "1 / (1 - epsilon) for value, 1 + epsilon for cost; on a network only with a "
                     "single bottleneck",
        .truthful_in = on_fixed_routes,
        .takes = {takes_epsilon},
        .network = {.sell = route_by_fptas,
                    .without_guarantee = "which had more than one bottleneck, or a way around it",
                    .has_fixed_routes = true,
                    .applies_reserve = true},
        .one_shot = {section_2, sell_by_fptas, guarantee_of_fptas},
    },
    Mechanism{
        .name = "gap-ptas",
        .summary = "tries every placement of `depth` objects, and places the rest by rounded sizes",
        .origin = "Section 4",
        .guarantee = "1 / (1 - bins / (depth + 1)), if depth >= bins (Theorem 3)",
        .truthful_in = {Dimension::sizes, Dimension::value},
        .takes = {{"depth", "the number of objects whose placements are all tried", "2", 0,
                   limits::one_shot_bidders, true}},
        .one_shot = {assignment, sell_by_ptas, guarantee_of_ptas},
    },
    Mechanism{
        .name = "clock",
        .summary =
            "raises the prices of overloaded links until the remaining bidders fit, so one run "
            "gives all payments",
        .guarantee = "none",
        .truthful_in = {Dimension::value},
        .takes =
            {{"clock_opening_price",
              "the price of a unit on each link at the start; by default 1e-9", "", 1e-100},
             {"clock_step",
              "the least relative rise, at each tick, in the price of the most overloaded link; by "
              "default 0.02",
              "", 1e-4, 1}},
        .network = {.sell = route_by_clock, .applies_reserve = true},
        .one_shot = {combinatorial, sell_by_clock},
        .charges_as_it_goes = true,
        .trace = TraceKind::ticks,
    },
    Mechanism{
        .name = "learned-price",
        .summary = "offers each bidder its route at link prices learned from earlier bids. It "
                   "suits markets too large for critical values",
        .guarantee = "none",
        .truthful_in = at_own_choice,
        .network = {.sell = learned_price_seller(), .applies_reserve = true},
        .charges_as_it_goes = true,
    },
    Mechanism{
        .name = "posted-price",
        .summary = "offers each bidder, in order of arrival, its route at link prices that rise "
                   "steeply with load",
        .guarantee = "none",
        .truthful_in = at_own_choice,
        .takes = {{"price_when_empty",
                   "the price of a Mb/s on an idle link; by default a twentieth of "
                   "price_when_full, or a tenth of the earlier bids' typical value",
                   "", 1e-300},
                  {.name = "price_when_full",
                   .meaning =
                       "the price of a Mb/s on a full link; by default 20 times price_when_empty",
                   .default_text = "",
                   .least = 1e-300,
                   .not_below = "price_when_empty"}},
        .network = {.sell = posted_price_seller(), .applies_reserve = true},
        .charges_as_it_goes = true,
    },
    Mechanism{
        .name = "calendar-price",
        .summary = "offers each bidder, in order of arrival, its cheapest route and times at a "
                   "price for each link and "
                   "round. It learns those prices from the pace of bookings",
        .guarantee = "none",
        .truthful_in = at_own_choice_over_time,
        .network = {.sell = calendar_price_seller(), .applies_reserve = true, .has_a_tariff = true},
        .calendar = {calendar_price_seller(), at_own_choice_over_time},
        .charges_as_it_goes = true,
    },
    Mechanism{
        .name = "forecast-price",
        .summary = "sells as calendar-price does, at prices from the hindsight LP of a `forecast`, "
                   "tuned by simulating that forecast",
        .guarantee = "none",
        .truthful_in = at_own_choice_over_time,
        .network = {.sell = forecast_price_seller(),
                    .applies_reserve = true,
                    .has_a_tariff = true,
                    .needs_a_forecast = true},
        .calendar = {forecast_price_seller(), at_own_choice_over_time},
        .charges_as_it_goes = true,
    },
    Mechanism{
        .name = "vcg",
        .summary = "finds the best allocation, and charges each winner the welfare that the others "
                   "lose to it. If `time_limit` cuts it short, it withholds payments, and has at "
                   "least the welfare of local-search",
        .guarantee = "1, when solved to optimality",
        .truthful_in = at_own_choice,
        .takes = {takes_search_steps},
        .network = {.sell = route_by_vcg, .applies_reserve = true},
        .calendar = {book_by_vcg, at_own_choice_over_time},
        .one_shot = {every_one_shot, sell_by_vcg},
    },
    Mechanism{
        .name = "rounding",
        .summary = "solves the auction's LP relaxation, and rounds it at random to whole routes or "
                   "bundles",
        .guarantee = "none",
        .network = {.sell = route_by_rounding, .applies_reserve = true},
        .one_shot = {combinatorial, sell_by_rounding},
        .lacks_a_payment_rule = true,
    },
    Mechanism{
        .name = "local-search",
        .summary =
            "improves a greedy allocation step by step, to give a lower bound on the optimum",
        .guarantee = "on a network, that of greedy1",
        .takes = {takes_search_steps},
        .network = {.sell = route_by_local_search,
                    .guarantee = greedy1_guarantee,
                    .without_guarantee = needs_b_above_one,
                    .applies_reserve = true,
                    .uses_oracle = true},
        .one_shot = {selling, sell_by_local_search},
        .lacks_a_payment_rule = true,
    },
    Mechanism{
        .name = "max-greedy",
        .summary = "takes the highest bid, or a greedy selection by value per unit, whichever is "
                   "worth more",
        .guarantee = "2",
        .truthful_in = {Dimension::quantity, Dimension::value},
        .one_shot = {multi_unit, sell_by_max_greedy,
                     [](const OneShotMarket&, const Parameters&) -> Guarantee { return 2; }},
    },
    Mechanism{
        .name = "textbook-fptas",
        .summary = "rounds the bids by the largest one and solves exactly. Unlike fptas it is not "
                   "monotone: a winner can lose by bidding more",
        .guarantee = "1 / (1 - epsilon)",
        .takes = {takes_epsilon},
        .one_shot = {multi_unit, sell_by_textbook_fptas, guarantee_of_fptas},
        .lacks_a_payment_rule = true,
    },
};

} // namespace

const std::vector<Mechanism>& all_mechanisms() {
    static const std::vector<Mechanism> with_defaults = []() -> std::vector<Mechanism> {
        std::vector<Mechanism> mechanisms = mechanism_rows;
        for (Mechanism& mechanism : mechanisms) {
            for (const Parameter& parameter : mechanism.takes) {
                if (parameter.kind == Parameter::Kind::word)
                    mechanism.parameters.words.emplace(parameter.name, parameter.default_text);
                else if (!parameter.default_text.empty())
                    mechanism.parameters.numbers.emplace(
                        parameter.name, std::stod(std::string{parameter.default_text}));
            }
        }
        return mechanisms;
    }();
    return with_defaults;
}

} // namespace bidwidth
