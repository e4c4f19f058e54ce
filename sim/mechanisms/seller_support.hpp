#pragma once

// What the sellers of networks, of calendars and of one-shot markets have in common.

#include "algorithms/core/search_rules.hpp"
#include "algorithms/core/price_clock.hpp"
#include "algorithms/yardsticks/optimum.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {

/// The seed's random stream for mechanisms.
RandomSource mechanism_randomness(const Settings& settings);

/// To nine decimals, as the FPTAS's whole-number rounding needs it.
double epsilon_in(const Parameters& parameters);
std::optional<std::uint64_t> search_steps_in(const Parameters& parameters);
ClockRules clock_rules_in(const Parameters& parameters);

Sale sale_of(Optimum optimum);
Sale sale_of(Improvement found);

template <class AnyAuction>
Sale rounded_sale(const AnyAuction& auction, const RandomSource& random, Deadline deadline) {
    const Relaxation relaxation = relax(auction, deadline);
    return {.allocation = round_randomly(auction, relaxation, random),
            .cut_short = relaxation.bound.cut_short};
}

/// Turns awards that list goods into schedules.
Sale scheduled(Sale sale, const Round& round);

} // namespace bidwidth
