#include "algorithms/core/cancellation.hpp"
#include "algorithms/online/pace.hpp"
#include "algorithms/yardsticks/hindsight/bound.hpp"
#include "sim/accounts/bound/hindsight.hpp"
#include "sim/mechanisms/pricing/pricing.hpp"

#include <oneapi/tbb/collaborative_call_once.h>
#include <oneapi/tbb/task_group.h>

#include <mutex>

namespace bidwidth {
namespace {

Time unit_of_time_for(const ForecastDraws& forecast) {
    if (!forecast.market.round_length.is_zero() || forecast.market.has_bookings)
        return forecast.market.period();
    for (const ListedBidders& bidders : forecast.draws) {
        for (const Bidder& bidder : bidders) {
            if (bidder.duration != Time::never() && !bidder.duration.is_zero())
                return bidder.duration;
        }
    }
    return Time::from_units(1);
}

Cycle cycle_of(const ForecastDraws& forecast, const TariffClock& clock) {
    if (!forecast.cycle) return {};
    return {clock.in_units(Time::from_ticks(forecast.cycle->start)),
            clock.in_units(Time::from_ticks(forecast.cycle->length()))};
}

/// The bids of all draws, each with the time at which a tariff would quote it.
std::vector<ForecastBid> bids_in_order(const ForecastDraws& forecast, Time unit) {
    const Time length = forecast.market.round_length;
    const auto auction_of = [&](const Bidder& bidder) -> Time {
        return auction_after(bidder.arrival, length);
    };
    std::vector<ForecastBid> bids;
    for (std::size_t draw = 0; draw < forecast.draws.size(); ++draw) {
        TariffClock clock{unit};
        for (std::span<const Bidder> left = forecast.draws[draw]; !left.empty();) {
            const Time auction = auction_of(left.front());
            const auto count = static_cast<std::size_t>(
                std::ranges::upper_bound(left, auction, {}, auction_of) - left.begin());
            const double spread =
                clock.spread_of_next(auction, count, length, forecast.market.has_bookings);
            for (std::size_t place = 0; place < count; ++place) {
                const double into =
                    spread * static_cast<double>(place + 1) / static_cast<double>(count);
                bids.push_back(
                    {clock.in_units(auction) + into, draw, left[place].request,
                     clock.stay_of(left[place], forecast.market.has_bookings ? Time{} : length)});
            }
            left = left.subspan(count);
        }
    }
    std::ranges::stable_sort(bids, {}, &ForecastBid::time);
    return bids;
}

/// The LP of all draws at once, with each bid's demand and value divided by the number of draws.
void solve_the_pooled_lp(const ForecastDraws& forecast, std::size_t searches,
                         const RelaxedSales& sales) {
    NetworkMarket pooled = forecast.market;
    PackedBidders::Packer bidders;
    const auto draws = static_cast<std::int64_t>(forecast.draws.size());
    // The method magnifies rounding errors, so it gets the same numbers in any currency.
    Money unit = 0;
    for (const ListedBidders& draw : forecast.draws) {
        for (const Bidder& bidder : draw) unit = std::max(unit, bidder.request.value);
    }
    if (unit == 0) return;
    for (const ListedBidders& draw : forecast.draws) {
        for (Bidder bidder : draw) {
            Request& request = bidder.request;
            request.demand =
                Bandwidth::from_bps(std::max<std::int64_t>(1, request.demand.bps() / draws));
            request.value = static_cast<double>(static_cast<float>(request.value / unit)) /
                            static_cast<double>(draws);
            bidders.add(bidder);
        }
    }
    pooled.bidders = bidders.finish();
    if (pooled.round_length.is_zero()) pooled.rounds.reset(); // it counts the arrivals of one draw
    const auto add_price = [&](LinkId link, Ticks time, MoneyPerMbps price) -> void {
        sales.add_price(link, time, price * unit);
    };
    for_each_episode(pooled, {}, [&](const Episode& episode, std::optional<RoundNumber>) -> void {
        solve_roughly(episode, searches, {add_price, sales.add_hold});
    });
}

RoomTariff room_tariff_for(const ForecastDraws& forecast, std::span<const ForecastBid> bids,
                           ForecastError error) {
    const NetworkMarket& market = forecast.market;
    const Network& network = market.topology.network;
    constexpr std::size_t searches = 6; // its prices only start the rehearsals
    LinkCosts<double> prices(network.links().size());
    solve_the_pooled_lp(
        forecast, searches,
        {[&](LinkId link, Ticks, MoneyPerMbps price) -> void { prices[link] += price; },
         [](const LastingBid&, LinkId, Interval, double) -> void {}});
    const Auction rules{&network, network.capacities(), {}, market.max_demand, 0, market.trees};
    return {network.capacities(),
            std::make_shared<const RoomTables>(
                rehearse_room_values(rules, bids, forecast.draws.size(), prices)),
            std::move(error)};
}

Outlook outlook_for(const ForecastDraws& forecast, const TariffClock& clock, double last_bid,
                    double usual_stay) {
    constexpr std::size_t searches = 18;
    constexpr double most_pairs = 2e6;
    const NetworkMarket& market = forecast.market;
    const auto units = [&](Ticks ticks) -> double {
        return clock.in_units(Time::from_ticks(ticks));
    };
    const Cycle cycle = cycle_of(forecast, clock);
    double end = std::max(last_bid, forecast.cycle ? cycle.start + cycle.length : 0);
    for (const ListedBidders& bidders : forecast.draws) {
        for (const Bidder& bidder : bidders)
            end = std::max(
                end, clock.in_units(bidder.deadline.value_or(bidder.earliest.value_or(Time{}))));
    }
    end += usual_stay;
    double length =
        std::max(usual_stay / cells_in_a_stay,
                 end * static_cast<double>(market.topology.link_names.size()) / most_pairs);
    if (market.has_bookings && usual_stay < 1) {
        length = std::exp2(std::ceil(std::log2(std::max(length, usual_stay / 2))));
    } else if (market.has_bookings || !market.round_length.is_zero()) {
        length = std::max(1.0, std::round(length));
    }
    Outlook outlook{market.topology.network.capacities(), length, end, cycle};
    solve_the_pooled_lp(
        forecast, searches,
        {[&](LinkId link, Ticks time, MoneyPerMbps price) -> void {
             outlook.add_price(link, units(time), price);
         },
         [&](const LastingBid& bid, LinkId link, Interval time, double share) -> void {
             double stay = time.finish == for_ever ? HUGE_VAL : units(time.length());
             if (!market.round_length.is_zero() && !market.has_bookings)
                 stay = std::max(1.0, std::ceil(stay));
             outlook.add_sale(link, {units(time.start), units(time.start) + stay},
                              share * bid.request.demand.mbps(), units(bid.auction));
         }});
    outlook.finish(usual_stay, forecast.draws.size());
    return outlook;
}

std::optional<OutlookTariff> outlook_tariff_for(const ForecastDraws& forecast, Time unit,
                                                std::span<const ForecastBid> bids,
                                                const ForecastError& error) {
    const NetworkMarket& market = forecast.market;
    LogMoments stays;
    for (const ForecastBid& bid : bids) stays.add(bid.stay);
    const double usual_stay =
        stays.count() > 0 ? usual_stay_of(stays) : 1 + (bids.back().time / 10);
    const auto outlook = std::make_shared<const Outlook>(
        outlook_for(forecast, TariffClock{unit}, bids.back().time, usual_stay));
    // The pooled draws are smoother than a run, which may lack room where they have enough.
    if (outlook->mean_price() <= 0) return std::nullopt;
    const auto tariff_at = [&](OutlookTuning tuning) -> OutlookTariff {
        return {market.topology.network.capacities(),
                market.max_demand,
                outlook,
                error,
                tuning,
                usual_stay};
    };
    const std::optional<OutlookTuning> best = best_in_rehearsal(forecast, unit, tariff_at);
    return best ? std::optional{tariff_at(*best)} : std::nullopt;
}

ForecastPrices prices_from(const ForecastDraws& forecast) {
    ForecastPrices prices{.unit = unit_of_time_for(forecast)};
    const std::vector<ForecastBid> bids = bids_in_order(forecast, prices.unit);
    if (bids.empty()) return prices;
    const auto expected = std::make_shared<ExpectedBids>(
        forecast.draws.size(), cycle_of(forecast, TariffClock{prices.unit}));
    for (const ForecastBid& bid : bids)
        expected->add(bid.time, bid.request.value, bid.request.demand, bid.stay);
    // A run's last bid may come a little later than any of the forecast's.
    prices.good_until = forecast.cycle ? HUGE_VAL : 1.02 * bids.back().time;
    const auto lasts_for_ever = [](const ForecastBid& bid) -> bool { return std::isinf(bid.stay); };
    if (!forecast.market.has_bookings && std::ranges::all_of(bids, lasts_for_ever)) {
        RoomTariff room = room_tariff_for(forecast, bids, ForecastError{expected});
        if (wins_in_rehearsal(forecast, prices.unit, room)) prices.tariff = std::move(room);
    } else if (std::optional<OutlookTariff> tariff =
                   outlook_tariff_for(forecast, prices.unit, bids, ForecastError{expected})) {
        prices.tariff = std::move(*tariff);
    }
    return prices;
}

} // namespace

std::shared_ptr<const ForecastPrices> shared_prices_from(const ForecastDraws& forecast) {
    constexpr std::size_t most_kept = 8;
    struct Entry {
        std::string fingerprint;
        tbb::collaborative_once_flag once{};
        ForecastPrices prices{};
    };
    static std::mutex mutex;
    static std::deque<std::shared_ptr<Entry>> recent;

    std::shared_ptr<Entry> entry = std::make_shared<Entry>();
    entry->fingerprint = forecast.fingerprint();
    {
        const std::scoped_lock lock{mutex};
        const auto known = std::ranges::find(recent, entry->fingerprint, &Entry::fingerprint);
        if (known != recent.end()) {
            entry = *known;
        } else {
            if (recent.size() == most_kept) recent.pop_front();
            recent.push_back(entry);
        }
    }
    // The call runs in a context of its own, which cancelling the caller's would not reach. A group
    // that has run a task here is tied to the caller's.
    tbb::task_group group;
    group.run_and_wait([]() -> void {});
    throw_if_cancelled();
    tbb::collaborative_call_once(entry->once, [&]() -> void {
        if (group.run_and_wait([&]() -> void { entry->prices = prices_from(forecast); }) !=
            tbb::complete)
            throw Cancelled{};
    });
    return {entry, &entry->prices};
}

} // namespace bidwidth
