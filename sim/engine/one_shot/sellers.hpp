#pragma once

#include "algorithms/core/price_clock.hpp"
#include "algorithms/exact/optimum.hpp"
#include "algorithms/exact/relaxation.hpp"
#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

// The entries of the table of mechanisms for the one-shot markets. In an assignment, an award's
// option is its bin.

Sale sell_by_fptas(const OneShotMarket& market, const Settings& settings,
                   const Parameters& parameters);
Sale sell_by_textbook_fptas(const OneShotMarket& market, const Settings& settings,
                            const Parameters& parameters);
Sale sell_by_max_greedy(const OneShotMarket& market, const Settings& settings,
                        const Parameters& parameters);
Sale sell_by_ptas(const OneShotMarket& market, const Settings& settings,
                  const Parameters& parameters);
Sale sell_by_vcg(const OneShotMarket& market, const Settings& settings,
                 const Parameters& parameters);
Sale sell_by_packing(const OneShotMarket& market, const Settings& settings,
                     const Parameters& parameters);
Sale sell_by_greedy2(const OneShotMarket& market, const Settings& settings,
                     const Parameters& parameters);
Sale sell_by_greedy3(const OneShotMarket& market, const Settings& settings,
                     const Parameters& parameters);
Sale sell_by_greedy3_fill(const OneShotMarket& market, const Settings& settings,
                          const Parameters& parameters);
Sale sell_by_clock(const OneShotMarket& market, const Settings& settings,
                   const Parameters& parameters);
Sale sell_by_rounding(const OneShotMarket& market, const Settings& settings,
                      const Parameters& parameters);

Guarantee guarantee_of_fptas(const OneShotMarket& market, const Parameters& parameters);
Guarantee guarantee_of_ptas(const OneShotMarket& market, const Parameters& parameters);
Guarantee guarantee_of_packing(const OneShotMarket& market, const Parameters& parameters);
Guarantee guarantee_of_greedy2(const OneShotMarket& market, const Parameters& parameters);
Guarantee guarantee_of_greedy3(const OneShotMarket& market, const Parameters& parameters);

/// To nine decimals, as the FPTAS's whole-number rounding needs it.
double epsilon_in(const Parameters& parameters);
ClockRules clock_rules_in(const Parameters& parameters);

Sale sale_of(Optimum optimum);

template <class AnyAuction>
Sale rounded_sale(const AnyAuction& auction, const RandomSource& random, Deadline deadline,
                  Payments payments) {
    const Relaxation relaxation = relax(auction, deadline);
    return {.allocation = free_of_charge(round_randomly(auction, relaxation, random), payments),
            .cut_short = relaxation.bound.cut_short};
}

} // namespace bidwidth
