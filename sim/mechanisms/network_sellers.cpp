#include "algorithms/online/adaptive.hpp"
#include "algorithms/online/pace.hpp"
#include "algorithms/online/posted_prices.hpp"
#include "algorithms/routing/fixed/fixed_routes.hpp"
#include "algorithms/routing/greedy/route_greedily.hpp"
#include "algorithms/routing/network_mechanisms.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "sim/mechanisms/sellers.hpp"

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

Sale route_by_fill(const Round& round, const SaleContext& context) {
    return {route_greedily(round.auction, Span::one_below, StopRule::fill, context.options,
                           std::nullopt, context.parameters["steepness"])};
}

Sale route_by_fptas(const Round& round, const SaleContext& context) {
    const double epsilon = epsilon_in(context.parameters);
    const FixedRoutes fixed = fixed_routes(round.auction);
    Sale sale{fptas_on_links(round.auction, fixed, epsilon, context.settings.memory_limit,
                             context.options)};
    if (fixed.has_a_single_bottleneck) sale.guarantee = 1 / (1 - epsilon);
    return sale;
}

Sale route_by_clock(const Round& round, const SaleContext& context) {
    return {clock_auction(round.auction, clock_rules_in(context.parameters), context.options)};
}

Sale route_by_local_search(const Round& round, const SaleContext& context) {
    const Deadline deadline = context.settings.deadline();
    const Improvement start = start_from_fill(round.auction, deadline);
    Sale sale =
        sale_of(local_search(round.auction, start.allocation, search_steps_in(context.parameters),
                             context.random, deadline));
    sale.cut_short = sale.cut_short || start.cut_short;
    return sale;
}

Sale route_by_vcg(const Round& round, const SaleContext& context) {
    const Auction& auction = round.auction;
    const Deadline deadline = context.settings.deadline();
    const Allocation filled = start_from_fill(auction, deadline).allocation;
    const Allocation found =
        local_search(auction, filled, search_steps_in(context.parameters), context.random, deadline)
            .allocation;
    // The search cares nothing for the length of its routes, so on a tie fill's are kept.
    constexpr double beyond_rounding = 1 + 1e-14;
    const bool is_better =
        welfare_of(auction, found) > beyond_rounding * welfare_of(auction, filled);
    return sale_of(vcg(auction, is_better ? found : filled, deadline, context.options));
}

Sale route_by_rounding(const Round& round, const SaleContext& context) {
    // The LP serves the bound too, and so knows no reserve.
    Auction eligible = round.auction;
    for (Request& request : eligible.requests) {
        if (!meets_reserve(eligible, request)) request.value = 0;
    }
    Sale sale = rounded_sale(eligible, context);
    std::erase_if(sale.allocation, [&](const Award& award) -> bool {
        return !meets_reserve(round.auction, round.auction.requests[award.bidder]);
    });
    return sale;
}

std::function<SellRound> adaptive_seller() {
    return [mechanism = AdaptiveGreedy{},
            timing = Timing{}](const Round& round, const SaleContext& context) mutable -> Sale {
        describe_timing(round, timing);
        return {mechanism.sell(round.auction, timing, context.options)};
    };
}

std::function<SellRound> posted_price_seller() {
    return [values = LogMoments{}](const Round& round, const SaleContext& context) mutable -> Sale {
        constexpr PriceRange usual{0.1, 2};
        constexpr double rise = usual.full / usual.empty;
        const std::optional<double> empty = context.parameters.find("price_when_empty");
        const std::optional<double> full = context.parameters.find("price_when_full");
        if (empty || full) {
            const double least = empty.value_or(full.value_or(0) / rise);
            return {posted_price(round.auction, {least, full.value_or(rise * least)},
                                 context.options.payments)};
        }
        const auto is_patient = [&](BidderId bidder) -> bool {
            return round.bidders[index_of(bidder)].patience > 0;
        };
        const auto learn = [&](BidderId bidder) -> void {
            const Request& request = round.auction.requests[bidder];
            values.add(request.value / request.demand.mbps());
        };
        IdVector<BidderId, double> scales;
        for (const BidderId bidder : round.auction.requests.ids()) {
            scales.add(values.typical());
            // Each bid counts once, and a patient one does not move its own later price.
            if (!is_patient(bidder)) learn(bidder);
        }
        Sale sale{posted_price(round.auction, usual, context.options.payments, scales)};
        for (const Award& award : sale.allocation) {
            if (is_patient(award.bidder)) learn(award.bidder);
        }
        return sale;
    };
}

std::function<SellRound> learned_price_seller() {
    return
        [prices = LearnedPrices{}](const Round& round, const SaleContext& context) mutable -> Sale {
            return {learned_price(round.auction, context.random, prices, context.options.payments)};
        };
}

} // namespace bidwidth
