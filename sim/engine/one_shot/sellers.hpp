#pragma once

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
Sale sell_by_local_search(const OneShotMarket& market, const Settings& settings,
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

} // namespace bidwidth
