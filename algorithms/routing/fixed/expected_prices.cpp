#include "algorithms/routing/fixed/expected_prices.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {

ExpectedPrices::ExpectedPrices(const LinkBandwidths& room, Bandwidth max_demand) {
    constexpr double typical_demand = 0.55;
    constexpr double opening_price = 0.3;
    for (const Bandwidth left : room)
        links_.add({left / max_demand / typical_demand, opening_price});
}

void ExpectedPrices::adjust_to(const IdVector<BidderId, Route>& routes) {
    for (Market& link : links_) link.buyers = link.elasticity = 0;
    for (const Route& route : routes) {
        double price = 0;
        for (const LinkId link : route) price += links_[link].price;
        const double buys = 1 / (1 + (price * price));
        for (const LinkId link : route) {
            links_[link].buyers += buys;
            links_[link].elasticity += 2 * buys * (1 - buys);
        }
    }
    constexpr double few = 0.1; // keeps the ratios finite on an idle link
    constexpr double least_price = 1e-3;
    for (Market& link : links_) {
        if (link.places == 0) continue;
        // A cheap link that turns a bidder away by chance wastes its room on the dear links. So
        // each factor e by which a link is cheaper buys it one standard deviation of spare room.
        const double deviation = 1 / std::sqrt(link.places);
        const double excess = std::log((link.buyers + few) / (link.places + few)) -
                              (deviation * std::log(link.price));
        const double slope = deviation + (link.elasticity / (link.buyers + few));
        link.price =
            std::max(least_price, link.price * std::exp(std::clamp(excess / slope, -1.0, 1.0)));
    }
}

} // namespace bidwidth
