#pragma once

#include "algorithms/core/stop_rule.hpp"
#include "sim/engine/mechanisms.hpp"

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

} // namespace bidwidth
