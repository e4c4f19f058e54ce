#pragma once

// What the sellers of networks, of calendars and of one-shot markets have in common.

#include "algorithms/core/price_clock.hpp"
#include "algorithms/core/random_source.hpp"
#include "algorithms/exact/optimum.hpp"
#include "algorithms/exact/relaxation.hpp"
#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

/// The seed's random stream for mechanisms.
RandomSource mechanism_randomness(const Settings& settings);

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

/// Turns awards that list goods into schedules.
Sale scheduled(Sale sale, const Round& round);

} // namespace bidwidth
