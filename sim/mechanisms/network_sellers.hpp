#pragma once

#include "algorithms/core/stop_rule.hpp"
#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {

// The entries of the table of mechanisms for a network.

template <Allocation (*allocate)(const Auction&, Payments)>
Seller plain_seller(const Settings& /*settings*/, const Parameters& /*parameters*/) {
    return [](const Round& round, Payments payments) -> Sale {
        return {allocate(round.auction, payments)};
    };
}

template <Allocation (*allocate)(const Auction&, StopRule, Payments), StopRule stop>
Seller greedy_seller(const Settings& /*settings*/, const Parameters& /*parameters*/) {
    return [](const Round& round, Payments payments) -> Sale {
        return {allocate(round.auction, stop, payments)};
    };
}

Seller fill_seller(const Settings& settings, const Parameters& parameters);
Seller fptas_seller(const Settings& settings, const Parameters& parameters);
Seller adaptive_seller(const Settings& settings, const Parameters& parameters);
Seller clock_seller(const Settings& settings, const Parameters& parameters);
Seller learned_price_seller(const Settings& settings, const Parameters& parameters);
Seller posted_price_seller(const Settings& settings, const Parameters& parameters);
Seller local_search_seller(const Settings& settings, const Parameters& parameters);
Seller vcg_seller(const Settings& settings, const Parameters& parameters);
Seller rounding_seller(const Settings& settings, const Parameters& parameters);

// The entries of the table of mechanisms for a market with bookings.

Seller calendar_greedy_seller(const Settings& settings, const Parameters& parameters);
Seller calendar_fill_seller(const Settings& settings, const Parameters& parameters);
Seller calendar_vcg_seller(const Settings& settings, const Parameters& parameters);

std::vector<Parameter> cspf_parameters();
/// With or without bookings.
Seller cspf_seller(const Settings& settings, const Parameters& parameters);

// The entries of the table of mechanisms that post prices over time, with or without bookings.

Seller calendar_price_seller(const Settings& settings, const Parameters& parameters);
Seller forecast_price_seller(const Settings& settings, const Parameters& parameters);

} // namespace bidwidth
