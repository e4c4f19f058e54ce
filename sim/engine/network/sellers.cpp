#include "sim/engine/network/sellers.hpp"

#include "algorithms/exact/relaxation.hpp"
#include "algorithms/routing/fixed_routes.hpp"
#include "algorithms/routing/greedy1.hpp"
#include "algorithms/routing/learned_price.hpp"
#include "sim/engine/one_shot/sellers.hpp"

namespace bidwidth {

Seller pipe_seller(const Settings& settings) {
    return [settings](const Auction& auction, Payments payments) -> Sale {
        return {fptas_on_pipes(auction, settings.epsilon, settings.memory_limit, payments)};
    };
}

Seller learned_price_seller(const Settings& settings) {
    return [random = mechanism_randomness(settings),
            prices = LearnedPrices{}](const Auction& auction, Payments payments) mutable -> Sale {
        return {learned_price(auction, random, prices, payments)};
    };
}

Seller posted_price_seller(const Settings& settings) {
    return [range = settings.posted_prices](const Auction& auction, Payments payments) -> Sale {
        return {posted_price(auction, range, payments)};
    };
}

Seller vcg_seller(const Settings& settings) {
    return [settings](const Auction& auction, Payments payments) -> Sale {
        const Deadline deadline = settings.deadline();
        return sale_of(
            vcg(auction, greedy1(auction, StopRule::fill, Payments::skip), deadline, payments));
    };
}

Seller rounding_seller(const Settings& settings) {
    return [settings, random = mechanism_randomness(settings)](const Auction& auction,
                                                               Payments payments) -> Sale {
        return rounded_sale(auction, random, settings.deadline(), payments);
    };
}

Guarantee guarantee_of_pipes(const Auction& auction, const Settings& settings) {
    return has_a_single_bottleneck(auction) ? Guarantee{1 / (1 - settings.epsilon)} : std::nullopt;
}

} // namespace bidwidth
