#include "sim/engine/network/sellers.hpp"

#include "algorithms/exact/relaxation.hpp"
#include "algorithms/routing/adaptive.hpp"
#include "algorithms/routing/clock.hpp"
#include "algorithms/routing/fixed_routes.hpp"
#include "algorithms/routing/learned_price.hpp"
#include "algorithms/routing/local_search.hpp"
#include "sim/engine/one_shot/sellers.hpp"

namespace bidwidth {
namespace {

Improvement search_from(const Allocation& start, const Auction& auction, const Settings& settings,
                        const RandomSource& random, Deadline deadline) {
    return local_search(auction, start, settings.search_steps.value_or(usual_search_steps(auction)),
                        random, deadline);
}

Timing timing_of(const Round& round) {
    const std::int64_t length = round.length.ticks();
    Timing timing{round.time.units(), round.length.units()};
    for (const Bidder& bidder : round.bidders) {
        const std::int64_t ticks = bidder.duration.ticks();
        const Time stay =
            length > 0 ? Time::from_ticks(std::max<std::int64_t>((ticks + length - 1) / length, 1) *
                                          length)
                       : bidder.duration;
        timing.stays.add(
            {bidder.duration == Time::never() ? HUGE_VAL : stay.units(), bidder.patience == 0});
    }
    for (const Bandwidth load : round.loads) timing.loads.add(load);
    return timing;
}

} // namespace

Seller pipe_seller(const Settings& settings) {
    return [settings](const Round& round, Payments payments) -> Sale {
        return {fptas_on_pipes(round.auction, settings.epsilon, settings.memory_limit, payments)};
    };
}

Seller adaptive_seller(const Settings& /*settings*/) {
    return [mechanism = AdaptiveGreedy{}](const Round& round, Payments payments) mutable -> Sale {
        return {mechanism.sell(round.auction, timing_of(round), payments)};
    };
}

Seller clock_seller(const Settings& settings) {
    return [rules = settings.clock](const Round& round, Payments payments) -> Sale {
        return {clock_auction(round.auction, rules, payments)};
    };
}

Seller learned_price_seller(const Settings& settings) {
    return [random = mechanism_randomness(settings),
            prices = LearnedPrices{}](const Round& round, Payments payments) mutable -> Sale {
        return {learned_price(round.auction, random, prices, payments)};
    };
}

Seller posted_price_seller(const Settings& settings) {
    return [range = settings.posted_prices](const Round& round, Payments payments) -> Sale {
        return {posted_price(round.auction, range, payments)};
    };
}

Seller local_search_seller(const Settings& settings) {
    return [settings, random = mechanism_randomness(settings)](const Round& round,
                                                               Payments payments) -> Sale {
        const Deadline deadline = settings.deadline();
        const Improvement start = start_from_fill(round.auction, deadline);
        Improvement found =
            search_from(start.allocation, round.auction, settings, random, deadline);
        return {.allocation = free_of_charge(std::move(found.allocation), payments),
                .cut_short = start.cut_short || found.cut_short};
    };
}

Seller vcg_seller(const Settings& settings) {
    return [settings](const Round& round, Payments payments) -> Sale {
        const Improver improve = [&](const Allocation& start, Deadline deadline) -> Allocation {
            return search_from(start, round.auction, settings, mechanism_randomness(settings),
                               deadline)
                .allocation;
        };
        const Deadline deadline = settings.deadline();
        return sale_of(vcg(round.auction, start_from_fill(round.auction, deadline).allocation,
                           deadline, payments, improve));
    };
}

Seller rounding_seller(const Settings& settings) {
    return [settings, random = mechanism_randomness(settings)](const Round& round,
                                                               Payments payments) -> Sale {
        return rounded_sale(round.auction, random, settings.deadline(), payments);
    };
}

Guarantee guarantee_of_pipes(const Auction& auction, const Settings& settings) {
    return has_a_single_bottleneck(auction) ? Guarantee{1 / (1 - settings.epsilon)} : std::nullopt;
}

} // namespace bidwidth
