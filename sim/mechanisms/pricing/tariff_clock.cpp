#include "algorithms/online/posted_prices.hpp"
#include "sim/engine/flows.hpp"
#include "sim/mechanisms/pricing/pricing.hpp"

namespace bidwidth {

namespace {

Time grain_of(const Round& round) {
    return round.calendar != nullptr ? Time{} : round.length;
}

} // namespace

Sale TariffClock::sell(const Round& round, Tariff& tariff, Payments payments) {
    const bool has_rounds = !round.length.is_zero();
    if (has_rounds || round.calendar != nullptr) unit_ = round.period();
    for (const Bidder& bidder : unit_ ? std::span<const Bidder>{} : round.bidders) {
        if (!unit_ && bidder.duration != Time::never() && !bidder.duration.is_zero())
            unit_ = bidder.duration;
    }
    if (round.flows != nullptr &&
        std::exchange(moves_seen_, round.flows->moves()) != round.flows->moves())
        tariff.reset_holdings(holdings_in(round));

    SaleClock clock{
        {in_units(round.time)},
        spread_of_next(round.time, round.bidders.size(), round.length, round.calendar != nullptr)};
    if (round.market != nullptr && round.market->rounds) {
        const auto rounds = static_cast<double>(*round.market->rounds);
        clock.share_of_one_auction = 1 / rounds;
        clock.opening.share_of_the_run = static_cast<double>(round.number - 1) / rounds;
    }
    for (const BidderId bidder : round.auction.requests.ids()) {
        clock.stays.add(stay_of(round.bidders[index_of(bidder)], grain_of(round)));
        clock.bids_again.add(round.bidders[index_of(bidder)].patience > 0);
    }
    PostedSale posted = sell_at_posted_prices(round.auction, round.calendar, round.windows, clock,
                                              tariff, payments);
    Sale sale{std::move(posted.allocation)};
    for (const BidderId bidder : posted.was_quoted.ids())
        sale.own_reasons.add(posted.was_quoted[bidder] ? Reason::below_the_price
                                                       : Reason::sold_out);
    sale.charges.reserve(posted.charges.size());
    for (const auto& [bidder, link, part] : posted.charges)
        sale.charges.push_back({bidder, link, time_at(part.period.start),
                                time_at(part.period.finish), part.price, part.booked_share});
    return sale;
}

double TariffClock::in_units(Time time) const {
    if (time == Time::never()) return HUGE_VAL;
    return unit_ ? time / *unit_ : 0;
}

double TariffClock::spread_of_next(Time auction, std::size_t bids, Time round_length,
                                   bool has_bookings) {
    const std::optional<Time> before = std::exchange(last_auction_, auction);
    if (!round_length.is_zero()) return 1;
    const double now = in_units(auction);
    const double rest_of_the_period = std::floor(now) + 1 - now;
    if (!has_bookings || (bids == 1 && rest_of_the_period < 1)) return 0;
    return std::min(rest_of_the_period, before ? in_units(auction - *before) : 1);
}

Time TariffClock::time_at(double units) const {
    const double ticks = units * static_cast<double>(unit_.value_or(Time::from_ticks(1)).ticks());
    return ticks < static_cast<double>(Time::never().ticks())
               ? Time::from_ticks(std::llround(ticks))
               : Time::never();
}

double TariffClock::stay_of(const Bidder& bidder, Time grain) const {
    if (grain.is_zero() || bidder.duration == Time::never()) return in_units(bidder.duration);
    return in_units(auction_after(std::max(bidder.duration, Time::from_ticks(1)), grain));
}

std::vector<Holding> TariffClock::holdings_in(const Round& round) const {
    std::vector<Holding> holdings;
    for (auto& [bidder, stretch] : round.flows->unfinished_stretches()) {
        Period period{in_units(Time::from_ticks(stretch.time.start)),
                      in_units(Time::from_ticks(stretch.time.finish))};
        if (!grain_of(round).is_zero())
            period = {std::floor(period.start), std::ceil(period.finish)};
        holdings.push_back({period, std::move(stretch.route), bidder.request.demand});
    }
    return holdings;
}

} // namespace bidwidth
