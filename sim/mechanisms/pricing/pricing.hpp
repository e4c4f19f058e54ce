#pragma once

#include "algorithms/online/outlook_tariff.hpp"
#include "algorithms/online/room_tariff.hpp"
#include "algorithms/online/tariff.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// Sells one round after another at a tariff's prices, and turns the run's times into the tariff's.
class TariffClock {
public:
    /// For flows without rounds, the tariff counts in `unit`, or else in the first duration.
    explicit TariffClock(std::optional<Time> unit = std::nullopt) : unit_{unit} {}

    Sale sell(const Round& round, Tariff& tariff, Payments payments);
    /// Makes the next sale pass all current holdings to its tariff.
    void start_afresh() { moves_seen_.reset(); }

    double in_units(Time time) const;
    /// The time over which a tariff takes the next auction's bids to be spread, in units. Bookings
    /// that are answered at once but come together stand for the time up to the next such batch.
    double spread_of_next(Time auction, std::size_t bids, Time round_length, bool has_bookings);
    /// The time for which the bidder would keep others out, in whole grains unless that is zero.
    /// The room that a flow leaves can be sold only at the next auction, but a booking's ahead of
    /// time.
    double stay_of(const Bidder& bidder, Time grain) const;

private:
    Time time_at(double units) const;
    std::vector<Holding> holdings_in(const Round& round) const;

    std::optional<Time> unit_;
    std::optional<Time> last_auction_;
    std::optional<Count> moves_seen_ = 0;
};

/// A market with the run's network and rules, but without its bidders, its failures or its seed.
struct ForecastDraws {
    NetworkMarket market;
    /// The bids of each draw that are within the cap. Only where flows are permanent do they end
    /// with `rounds`, and only then does the market have that key.
    std::vector<ListedBidders> draws{};
    /// Arrivals that never end are drawn for a fixed time, of which this part repeats.
    std::optional<Interval> cycle{};
    /// Makes the generator's draw of that number. Empty for logs.
    std::function<ListedBidders(std::size_t)> draw_afresh{};

    /// A cache key: everything that the prices computed from these draws depend on.
    std::string fingerprint() const;
};

/// The market must have a forecast.
ForecastDraws draws_of_the_forecast(const NetworkMarket& market);

/// The tariff computed from a forecast. Each run works on its own copy.
struct ForecastPrices {
    /// None if the forecast has no bid, or calendar-price did as well in rehearsal.
    std::variant<std::monostate, OutlookTariff, RoomTariff> tariff{};
    Time unit;              ///< of the tariff's times
    double good_until = -1; ///< After this time, the forecast says nothing.
};

/// Solves the forecast's LP and tunes the prices by simulating the forecast. The result is cached,
/// so runs with the same forecast share it. Thread-safe.
std::shared_ptr<const ForecastPrices> shared_prices_from(const ForecastDraws& forecast);

/// Hill-climbs over tunings by simulating a few draws, and returns the best. Empty
/// if the prices of calendar-price, which need no forecast, do as well.
std::optional<OutlookTuning>
best_in_rehearsal(const ForecastDraws& forecast, Time unit,
                  const std::function<OutlookTariff(OutlookTuning)>& tariff_at);

/// Whether it has more welfare than calendar-price on the draws.
bool wins_in_rehearsal(const ForecastDraws& forecast, Time unit, const RoomTariff& tariff);

} // namespace bidwidth
