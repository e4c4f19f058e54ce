#include "sim/mechanisms/network_sellers.hpp"

#include "algorithms/yardsticks/relaxation.hpp"
#include "algorithms/online/adaptive.hpp"
#include "algorithms/routing/network_mechanisms.hpp"
#include "algorithms/routing/fixed/fixed_routes.hpp"
#include "algorithms/routing/greedy/route_greedily.hpp"
#include "algorithms/online/posted_prices.hpp"
#include "sim/mechanisms/seller_support.hpp"

namespace bidwidth {
namespace {

/// Fills in the caller's Timing, so that every round reuses its memory.
void describe_timing(const Round& round, Timing& timing) {
    const std::int64_t length = round.length.ticks();
    timing.now = round.time.units();
    timing.round_length = round.length.units();
    timing.stays.resize(0);
    for (const Bidder& bidder : round.bidders) {
        const std::int64_t ticks = bidder.duration.ticks();
        const Time stay =
            length > 0 ? Time::from_ticks(std::max<std::int64_t>((ticks + length - 1) / length, 1) *
                                          length)
                       : bidder.duration;
        timing.stays.add(
            {bidder.duration == Time::never() ? HUGE_VAL : stay.units(), bidder.patience == 0});
    }
    timing.loads.resize(round.loads.size());
    std::ranges::copy(round.loads, timing.loads.begin());
}

} // namespace

Seller fill_seller(const Settings& /*settings*/, const Parameters& parameters) {
    return [steepness = parameters["steepness"]](const Round& round, Payments payments) -> Sale {
        return {route_greedily(round.auction, Span::one_below, StopRule::fill, payments,
                               std::nullopt, steepness)};
    };
}

Seller fptas_seller(const Settings& settings, const Parameters& parameters) {
    return [memory = settings.memory_limit,
            epsilon = epsilon_in(parameters)](const Round& round, Payments payments) -> Sale {
        const FixedRoutes fixed = fixed_routes(round.auction);
        Sale sale{fptas_on_links(round.auction, fixed, epsilon, memory, payments)};
        if (fixed.has_a_single_bottleneck) sale.guarantee = 1 / (1 - epsilon);
        return sale;
    };
}

Seller adaptive_seller(const Settings& /*settings*/, const Parameters& /*parameters*/) {
    return [mechanism = AdaptiveGreedy{}, timing = Timing{}](const Round& round,
                                                             Payments payments) mutable -> Sale {
        describe_timing(round, timing);
        return {mechanism.sell(round.auction, timing, payments)};
    };
}

Seller clock_seller(const Settings& /*settings*/, const Parameters& parameters) {
    return [rules = clock_rules_in(parameters)](const Round& round, Payments payments) -> Sale {
        return {clock_auction(round.auction, rules, payments)};
    };
}

Seller learned_price_seller(const Settings& settings, const Parameters& /*parameters*/) {
    return [random = mechanism_randomness(settings),
            prices = LearnedPrices{}](const Round& round, Payments payments) mutable -> Sale {
        return {learned_price(round.auction, random, prices, payments)};
    };
}

Seller posted_price_seller(const Settings& /*settings*/, const Parameters& parameters) {
    return [range = PriceRange{parameters["price_when_empty"], parameters["price_when_full"]}](
               const Round& round, Payments payments) -> Sale {
        return {posted_price(round.auction, range, payments)};
    };
}

Seller local_search_seller(const Settings& settings, const Parameters& parameters) {
    return [settings, steps = search_steps_in(parameters), random = mechanism_randomness(settings)](
               const Round& round, Payments /*payments*/) -> Sale {
        const Deadline deadline = settings.deadline();
        const Improvement start = start_from_fill(round.auction, deadline);
        Sale sale = sale_of(local_search(round.auction, start.allocation, steps, random, deadline));
        sale.cut_short = sale.cut_short || start.cut_short;
        return sale;
    };
}

Seller vcg_seller(const Settings& settings, const Parameters& parameters) {
    return [settings, steps = search_steps_in(parameters), random = mechanism_randomness(settings)](
               const Round& round, Payments payments) -> Sale {
        const Deadline deadline = settings.deadline();
        const Allocation filled = start_from_fill(round.auction, deadline).allocation;
        const Allocation found =
            local_search(round.auction, filled, steps, random, deadline).allocation;
        // The search cares nothing for the length of its routes, so on a tie fill's are kept.
        constexpr double beyond_rounding = 1 + 1e-14;
        const bool is_better =
            welfare_of(round.auction, found) > beyond_rounding * welfare_of(round.auction, filled);
        return sale_of(vcg(round.auction, is_better ? found : filled, deadline, payments));
    };
}

Seller rounding_seller(const Settings& settings, const Parameters& /*parameters*/) {
    return [settings, random = mechanism_randomness(settings)](const Round& round,
                                                               Payments /*payments*/) -> Sale {
        return rounded_sale(round.auction, random, settings.deadline());
    };
}

} // namespace bidwidth
