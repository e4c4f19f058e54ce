#pragma once

#include "algorithms/schemes/effort.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/one_shot_market.hpp"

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

// Each function sells if its worst case is within the scenario's limits. Most tables stay far below
// their worst case, so otherwise it first tries on a budget of a few seconds. Then it throws a
// Refusal with the estimate and a setting that would fit.

using SellWithin = std::function<Sale(Bytes memory)>;

Sale if_affordable_at_epsilon(double wanted, const Settings& settings,
                              const std::function<Effort(double epsilon, Payments)>& effort,
                              const SellWithin& sell);
Sale if_affordable_at_depth(std::size_t wanted, const Assignment& problem, const Settings& settings,
                            const SellWithin& sell);

/// A forward market as a packing program, for the LP bound.
std::optional<BundleAuction> as_bundles(const OneShotMarket& market);

} // namespace bidwidth
