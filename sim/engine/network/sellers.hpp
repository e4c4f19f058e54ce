#pragma once

#include "algorithms/core/stop_rule.hpp"
#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

// The entries of the table of mechanisms for a network.

template <Allocation (*allocate)(const Auction&, Payments)>
Seller plain_seller(const Settings& /*settings*/) {
    return [](const Round& round, Payments payments) -> Sale {
        return {allocate(round.auction, payments)};
    };
}

template <Allocation (*allocate)(const Auction&, StopRule, Payments), StopRule stop>
Seller greedy_seller(const Settings& /*settings*/) {
    return [](const Round& round, Payments payments) -> Sale {
        return {allocate(round.auction, stop, payments)};
    };
}

Seller pipe_seller(const Settings& settings);
Seller adaptive_seller(const Settings& settings);
Seller clock_seller(const Settings& settings);
Seller learned_price_seller(const Settings& settings);
Seller posted_price_seller(const Settings& settings);
Seller local_search_seller(const Settings& settings);
Seller vcg_seller(const Settings& settings);
Seller rounding_seller(const Settings& settings);

Guarantee guarantee_of_pipes(const Auction& auction, const Settings& settings);

} // namespace bidwidth
