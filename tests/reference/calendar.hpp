// A calendar written out in full, without the product's windows or goods.
#pragma once

#include "algorithms/calendar/goods.hpp"
#include "reference/hindsight.hpp"

#include <set>

namespace reference {

/// A (round, link) pair.
using Pair = std::pair<RoundIndex, LinkId>;
using Pairs = std::vector<Pair>;

/// Every set of rounds that serves the window and has no other such set within it, found tick by
/// tick. A flow that lasts for ever takes all rounds up to `horizon`.
inline std::vector<std::vector<RoundIndex>> every_set_of_rounds(const Window& window,
                                                                RoundIndex horizon = 0) {
    std::set<std::set<RoundIndex>> sets;
    const Ticks length = window.round_length;
    const Ticks duration = window.duration.value_or((horizon * length) - window.earliest);
    const Ticks deadline = window.duration ? window.deadline : horizon * length;
    for (Ticks start = window.earliest; start + duration <= deadline; ++start) {
        std::set<RoundIndex> rounds;
        for (Ticks tick = start; tick < start + duration; ++tick) rounds.insert(tick / length);
        sets.insert(rounds);
    }
    const RoundIndex first = window.earliest / length;
    for (unsigned bits = 1; window.is_pausable && bits < 1U << ((deadline / length) - first + 1);
         ++bits) {
        std::set<RoundIndex> rounds;
        Ticks time = 0;
        for (Ticks tick = window.earliest; tick < deadline; ++tick) {
            if ((bits >> ((tick / length) - first) & 1U) == 0) continue;
            rounds.insert(tick / length);
            ++time;
        }
        if (time >= duration) sets.insert(rounds);
    }
    std::vector<std::vector<RoundIndex>> least;
    for (const auto& one : sets) {
        if (std::ranges::none_of(sets, [&](const auto& other) {
                return other != one && std::ranges::includes(one, other);
            }))
            least.emplace_back(one.begin(), one.end());
    }
    return least;
}

/// Every way to serve a request: a circuit keeps one route, and a transfer has one for each round.
inline std::vector<Schedule> every_schedule(const std::vector<Route>& routes, const Window& window,
                                            RoundIndex horizon = 0) {
    std::vector<Schedule> all;
    for (const auto& rounds : every_set_of_rounds(window, horizon)) {
        if (!window.is_pausable) {
            for (const Route& route : routes)
                all.push_back({{{rounds.front(), rounds.back() + 1}, route}});
            continue;
        }
        std::vector<Schedule> partial{{}};
        for (const RoundIndex round : rounds) {
            std::vector<Schedule> longer;
            for (const Schedule& start : partial) {
                for (const Route& route : routes)
                    longer.emplace_back(start).push_back({{round, round + 1}, route});
            }
            partial = longer;
        }
        all.insert(all.end(), partial.begin(), partial.end());
    }
    return all;
}

/// Sorted.
inline Pairs pairs_of(const Schedule& schedule, RoundIndex horizon) {
    Pairs pairs;
    for (const auto& [rounds, route] : schedule) {
        for (RoundIndex round = rounds.from; round < std::min(rounds.until, horizon); ++round) {
            for (const LinkId link : route) pairs.emplace_back(round, link);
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

/// Figure 4 as printed, with prices by the products of line 7, and with the manual's rules for
/// narrow goods. It lowers `*critical` to what `absent` would have needed to win an iteration.
inline std::vector<WrittenAward> figure4_on_pairs(const WrittenOut& market, StopRule stop,
                                                  std::size_t absent = ~std::size_t{0},
                                                  long double* critical = nullptr) {
    const auto scaled = [&](Bandwidth amount) -> long double {
        return amount / market.auction->max_demand;
    };
    long double wide = 0;
    long double narrow = 0;
    long double least = HUGE_VALL;
    std::map<Pair, long double> y;
    for (const auto& [pair, room] : market.room) {
        const long double b = scaled(room);
        (b > 1 ? wide : narrow) += b > 0 ? 1 : 0;
        if (b > 1) least = std::min(least, b);
        if (b > (stop == StopRule::paper ? 1 : 0)) y[pair] = 1 / b;
    }
    const long double base = wide > 0 ? std::exp(least - 1) * wide : std::max(narrow, 1.0L);
    auto left = market.room;
    const auto cheapest = [&](std::size_t bidder) {
        std::pair<long double, const Pairs*> best{HUGE_VALL, nullptr};
        for (const Pairs& bundle : market.bundles[bidder]) {
            long double price = 0;
            for (const Pair& pair : bundle)
                price += y.contains(pair) && left[pair] >= market.request(bidder).demand
                             ? y[pair]
                             : HUGE_VALL;
            price *= scaled(market.request(bidder).demand);
            if (price < best.first) best = {price, &bundle};
        }
        return best;
    };
    std::vector<WrittenAward> awards;
    for (long double sum = 0; stop == StopRule::fill || sum < base;) {
        std::optional<WrittenAward> best;
        long double best_ratio = 0;
        for (std::size_t bidder = 0; bidder < market.bundles.size(); ++bidder) {
            if (bidder == absent || !is_eligible(*market.auction, market.request(bidder)) ||
                std::ranges::count(awards, bidder, &WrittenAward::bidder) > 0)
                continue;
            const auto [price, bundle] = cheapest(bidder);
            if (bundle == nullptr || market.request(bidder).value / price <= best_ratio) continue;
            best_ratio = market.request(bidder).value / price;
            best = {bidder, *bundle};
        }
        if (critical != nullptr && cheapest(absent).second != nullptr)
            *critical = std::min(*critical, best_ratio * cheapest(absent).first);
        if (!best) break;
        const Bandwidth demand = market.request(best->bidder).demand;
        for (const Pair& pair : best->pairs) {
            const long double b = scaled(market.room.at(pair));
            y[pair] *= std::pow(base, scaled(demand) / (b > 1 ? b - 1 : b));
            left[pair] -= demand;
        }
        awards.push_back(*best);
        sum = 0;
        for (const auto& [pair, price] : y) sum += scaled(market.room.at(pair)) * price;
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
