#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/core/link_prices.hpp"

namespace bidwidth {

/// A bundle's price, summed in the goods' order so that a sub-bundle never costs more, even by
/// rounding.
template <class Price>
Price cost_of(const Offer& offer, Units max_quantity, const LinkPrices<Price>& prices) {
    Price cost{};
    for (const Part& part : offer.bundle) {
        if (part.quantity > max_quantity) return unavailable<Price>;
        cost = cost +
               (Price{part.quantity / max_quantity} * prices.cost_for(part.quantity, part.good));
    }
    return cost;
}

} // namespace bidwidth
