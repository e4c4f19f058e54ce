#include "algorithms/core/cancellation.hpp"
#include "sim/engine/network_run.hpp"
#include "sim/mechanisms/pricing/pricing.hpp"
#include "sim/mechanisms/sellers.hpp"

#include <oneapi/tbb/parallel_for.h>

#include <numeric>

namespace bidwidth {
namespace {

std::vector<NetworkMarket> markets_to_rehearse(const ForecastDraws& forecast) {
    constexpr std::size_t enough_bids = 15'000;
    std::vector<NetworkMarket> markets;
    for (std::size_t bids = 0; bids < enough_bids && markets.size() < forecast.draws.size();) {
        // Prices do better on the draws that they were fitted to than on a run.
        const ListedBidders draw =
            forecast.draw_afresh ? forecast.draw_afresh(forecast.draws.size() + markets.size())
                                 : forecast.draws[markets.size()];
        markets.emplace_back(forecast.market).bidders = draw;
        bids += draw.size();
    }
    return markets;
}

Money welfare_on(const std::vector<NetworkMarket>& markets, const std::function<SellRound>& sell) {
    Mechanism mechanism{.name = "rehearsal", .summary = "", .guarantee = ""};
    mechanism.network.sell = mechanism.calendar.sell = sell;
    std::vector<Money> welfare(markets.size());
    tbb::parallel_for(std::size_t{0}, markets.size(), [&](std::size_t draw) -> void {
        NetworkRun run{markets[draw], {}, mechanism};
        while (run.venue().expects_bidders() && run.advance()) {
            const Sale sale = run.sell(Payments::skip);
            welfare[draw] += welfare_of(run.venue().auction(), sale.allocation);
            run.settle(sale);
        }
    });
    throw_if_cancelled();
    return std::accumulate(welfare.begin(), welfare.end(), 0.0);
}

template <class Kind>
Money welfare_on(const std::vector<NetworkMarket>& markets, Kind tariff, Time unit) {
    return welfare_on(markets,
                      [tariff = std::move(tariff), clock = TariffClock{unit}](
                          const Round& round, const SaleContext& context) mutable -> Sale {
                          return clock.sell(round, tariff, context.options.payments);
                      });
}

} // namespace

bool wins_in_rehearsal(const ForecastDraws& forecast, Time unit, const RoomTariff& tariff) {
    const std::vector<NetworkMarket> markets = markets_to_rehearse(forecast);
    return welfare_on(markets, tariff, unit) > welfare_on(markets, calendar_price_seller());
}

std::optional<OutlookTuning>
best_in_rehearsal(const ForecastDraws& forecast, Time unit,
                  const std::function<OutlookTariff(OutlookTuning)>& tariff_at) {
    constexpr int most_steps = 3;
    // A smaller gain is probably overfitting to these draws.
    constexpr double least_gain = 1.002;
    const std::vector<NetworkMarket> markets = markets_to_rehearse(forecast);
    const auto welfare_at = [&](OutlookTuning tuning) -> Money {
        return welfare_on(markets, tariff_at(tuning), unit);
    };
    OutlookTuning best;
    Money most = welfare_at(best);
    // Returns whether any step in that direction helped.
    const auto climb = [&](double factor, double more_caution) -> bool {
        int steps = 0;
        for (; steps < most_steps; ++steps) {
            const OutlookTuning other{best.steepness * factor, best.caution + more_caution};
            const Money welfare = welfare_at(other);
            if (welfare <= least_gain * most) break;
            most = welfare;
            best = other;
        }
        return steps > 0;
    };
    if (!climb(1, -0.25)) climb(1, 0.25);
    if (!climb(1.35, 0)) climb(1 / 1.35, 0);
    // A cycle of lasting flows spans few stays, in which calendar-price is still learning its
    // levels.
    constexpr double head_start = 1.025;
    const double least_lead = forecast.cycle && !forecast.market.has_bookings ? head_start : 1;
    if (most <= least_lead * welfare_on(markets, calendar_price_seller())) return std::nullopt;
    return best;
}

} // namespace bidwidth
