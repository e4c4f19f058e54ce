#pragma once

// The entries of the table of mechanisms, and what they have in common.

#include "algorithms/core/price_clock.hpp"
#include "algorithms/schemes/effort.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {

// On a network.

template <Allocation (*allocate)(const Auction&, SaleOptions)>
Sale route_by(const Round& round, const SaleContext& context) {
    return {allocate(round.auction, context.options)};
}
template <Allocation (*allocate)(const Auction&, StopRule, SaleOptions), StopRule stop>
Sale route_by(const Round& round, const SaleContext& context) {
    return {allocate(round.auction, stop, context.options)};
}

SellRound route_by_fill, route_by_fptas, route_by_clock, route_by_local_search, route_by_vcg,
    route_by_rounding;
std::function<SellRound> adaptive_seller();
std::function<SellRound> posted_price_seller();
std::function<SellRound> learned_price_seller();

// With bookings.
SellRound book_by_greedy1, book_by_fill, book_by_vcg;

// With or without bookings.
std::vector<Parameter> cspf_parameters();
std::function<SellRound> cspf_seller();
std::function<SellRound> calendar_price_seller();
std::function<SellRound> forecast_price_seller();

// In the one-shot markets. In an assignment, an award's option is its bin.
SellOnce sell_by_fptas, sell_by_textbook_fptas, sell_by_max_greedy, sell_by_ptas, sell_by_vcg,
    sell_by_local_search, sell_by_packing, sell_by_greedy2, sell_by_greedy3, sell_by_greedy3_fill,
    sell_by_clock, sell_by_rounding;
GuaranteeOnce guarantee_of_fptas, guarantee_of_ptas, guarantee_of_packing, guarantee_of_greedy2,
    guarantee_of_greedy3;

// Each function sells if its worst case is within the scenario's limits. Most tables stay far below
// their worst case, so otherwise it first tries on a budget of a few seconds. Then it throws a
// Refusal with the estimate and a setting that would fit.

using SellWithin = std::function<Sale(Bytes memory)>;

Sale if_affordable_at_epsilon(double wanted, const SaleContext& context,
                              const std::function<Effort(double epsilon, Payments)>& effort,
                              const SellWithin& sell);
Sale if_affordable_at_depth(std::size_t wanted, const Assignment& problem,
                            const SaleContext& context, const SellWithin& sell);

/// A forward market as a packing program, for the LP bound.
std::optional<BundleAuction> as_bundles(const OneShotMarket& market);

/// To nine decimals, as the FPTAS's whole-number rounding needs it.
double epsilon_in(const Parameters& parameters);
std::optional<std::uint64_t> search_steps_in(const Parameters& parameters);
ClockRules clock_rules_in(const Parameters& parameters);

Sale sale_of(Optimum optimum);
Sale sale_of(Improvement found);

template <class AnyAuction>
Sale rounded_sale(const AnyAuction& auction, const SaleContext& context) {
    const Relaxation relaxation = relax(auction, context.settings.deadline());
    return {.allocation = round_randomly(auction, relaxation, context.random),
            .cut_short = relaxation.bound.cut_short};
}

/// What Greedy-1 sells in a round with bookings. Throws a Refusal if that is too much.
CalendarGoods goods_for_greedy(const Round& round);

} // namespace bidwidth
