// A calendar written out in full, without the product's windows or goods.
#pragma once

#include "algorithms/calendar/goods.hpp"
#include "reference/hindsight.hpp"

#include <set>

namespace reference {

/// A (tick, link) pair.
using Pair = std::pair<Ticks, LinkId>;
using Pairs = std::vector<Pair>;

/// Every way to serve a request in whole ticks: a circuit keeps one route, and a transfer has one
/// for each tick. A flow that lasts for ever takes all ticks up to `horizon`.
inline std::vector<Schedule> every_schedule(const std::vector<Route>& routes, const Window& window,
                                            Ticks horizon) {
    const Ticks duration = window.duration.value_or(horizon - window.earliest);
    const Ticks deadline = std::min(window.deadline, horizon);
    const Ticks piece = window.is_pausable ? 1 : duration;
    std::vector<Schedule> all{{}};
    for (Ticks had = 0; had < duration; had += piece) {
        std::vector<Schedule> longer;
        for (const Schedule& before : all) {
            for (Ticks start = before.empty() ? window.earliest : before.back().time.finish;
                 start + (duration - had) <= deadline; ++start) {
                for (const Route& route : routes)
                    longer.emplace_back(before).push_back({{start, start + piece}, route});
            }
        }
        all = longer;
    }
    return all;
}

/// Sorted.
inline Pairs pairs_of(const Schedule& schedule, Ticks horizon) {
    Pairs pairs;
    for (const auto& [time, route] : schedule) {
        for (Ticks tick = time.start; tick < std::min(time.finish, horizon); ++tick) {
            for (const LinkId link : route) pairs.emplace_back(tick, link);
        }
    }
    std::ranges::sort(pairs);
    return pairs;
}

/// An auction in which each bidder wants any one of a list of bundles of pairs.
struct WrittenOut {
    const Auction* auction;
    std::map<Pair, Bandwidth> room;
    std::vector<std::vector<Pairs>> bundles;

    const Request& request(std::size_t bidder) const {
        return auction->requests[static_cast<BidderId>(bidder)];
    }
};

struct WrittenAward {
    std::size_t bidder;
    Pairs pairs;
    double payment = 0;
};

/// The prices of Figure 4, by the products of line 7, and with the manual's rules for narrow goods.
struct PairPrices {
    const WrittenOut* market;
    std::map<Pair, Bandwidth> left = market->room;
    std::map<Pair, long double> y;
    long double base = 0;

    PairPrices(const WrittenOut& written, StopRule stop) : market{&written} {
        long double wide = 0;
        long double narrow = 0;
        long double least = HUGE_VALL;
        for (const auto& [pair, room] : left) {
            const long double b = scaled(room);
            (b > 1 ? wide : narrow) += b > 0 ? 1 : 0;
            if (b > 1) least = std::min(least, b);
            if (b > (stop == StopRule::paper ? 1 : 0)) y[pair] = 1 / b;
        }
        base = wide > 0 ? std::exp(least - 1) * wide : std::max(narrow, 1.0L);
    }

    long double scaled(Bandwidth amount) const { return amount / market->auction->max_demand; }

    std::pair<long double, const Pairs*> cheapest(std::size_t bidder) const {
        const Bandwidth demand = market->request(bidder).demand;
        std::pair<long double, const Pairs*> best{HUGE_VALL, nullptr};
        for (const Pairs& bundle : market->bundles[bidder]) {
            long double price = 0;
            for (const Pair& pair : bundle)
                price += y.contains(pair) && left.at(pair) >= demand ? y.at(pair) : HUGE_VALL;
            if (price * scaled(demand) < best.first) best = {price * scaled(demand), &bundle};
        }
        return best;
    }

    /// Returns the sum of b y.
    long double sell(const Pairs& pairs, Bandwidth demand) {
        for (const Pair& pair : pairs) {
            const long double b = scaled(market->room.at(pair));
            y[pair] *= std::pow(base, scaled(demand) / (b > 1 ? b - 1 : b));
            left[pair] -= demand;
        }
        long double sum = 0;
        for (const auto& [pair, price] : y) sum += scaled(market->room.at(pair)) * price;
        return sum;
    }
};

/// Figure 4 as printed. It lowers `*critical` to what `absent` would have needed to win an
/// iteration.
inline std::vector<WrittenAward> figure4_on_pairs(const WrittenOut& market, StopRule stop,
                                                  std::size_t absent = ~std::size_t{0},
                                                  long double* critical = nullptr) {
    PairPrices prices{market, stop};
    std::vector<WrittenAward> awards;
    for (long double sum = 0; stop == StopRule::fill || sum < prices.base;) {
        std::optional<WrittenAward> best;
        long double best_ratio = 0;
        for (std::size_t bidder = 0; bidder < market.bundles.size(); ++bidder) {
            if (bidder == absent || !is_eligible(*market.auction, market.request(bidder)) ||
                std::ranges::count(awards, bidder, &WrittenAward::bidder) > 0)
                continue;
            const auto [price, bundle] = prices.cheapest(bidder);
            if (bundle == nullptr || market.request(bidder).value / price <= best_ratio) continue;
            best_ratio = market.request(bidder).value / price;
            best = {bidder, *bundle};
        }
        if (critical != nullptr && prices.cheapest(absent).second != nullptr)
            *critical = std::min(*critical, best_ratio * prices.cheapest(absent).first);
        if (!best) break;
        awards.push_back(*best);
        sum = prices.sell(best->pairs, market.request(best->bidder).demand);
    }
    return awards;
}

inline std::vector<WrittenAward> figure4_with_payments(const WrittenOut& market, StopRule stop) {
    auto awards = figure4_on_pairs(market, stop);
    for (auto& award : awards) {
        long double critical = HUGE_VALL;
        figure4_on_pairs(market, stop, award.bidder, &critical);
        award.payment = std::max(static_cast<double>(critical),
                                 reserve_price(*market.auction, market.request(award.bidder)));
    }
    return awards;
}

/// The most welfare from the bidders from `bidder` on, by trying every bundle of each.
inline double most_welfare(WrittenOut& market, std::size_t absent = ~std::size_t{0},
                           std::size_t bidder = 0) {
    if (bidder == market.bundles.size()) return 0;
    const Request& request = market.request(bidder);
    const double without = most_welfare(market, absent, bidder + 1);
    double best = without;
    if (bidder == absent || !is_eligible(*market.auction, request)) return best;
    for (const Pairs& bundle : market.bundles[bidder]) {
        if (best == without + request.value) break; // no bundle can do better
        if (std::ranges::any_of(bundle,
                                [&](Pair pair) { return market.room[pair] < request.demand; }))
            continue;
        for (const Pair& pair : bundle) market.room[pair] -= request.demand;
        best = std::max(best, request.value + most_welfare(market, absent, bidder + 1));
        for (const Pair& pair : bundle) market.room[pair] += request.demand;
    }
    return best;
}

} // namespace reference
