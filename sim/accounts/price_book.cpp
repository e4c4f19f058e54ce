#include "sim/accounts/price_book.hpp"

namespace bidwidth {

PriceBook::PriceBook(const NetworkMarket& market)
    : market_{&market}, counts_auctions_{market.round_length.is_zero() && !market.has_bookings},
      period_{counts_auctions_ ? 1 : market.period().ticks()} {}

void PriceBook::add(const Round& round, const Sale& sale) {
    IdVector<BidderId, MoneyPerMbps> quoted(round.bidders.size());
    for (const Charge& charge : sale.charges) quoted[charge.bidder] += charge.price;
    IdVector<BidderId, Money> paid(round.bidders.size());
    IdVector<BidderId, Interval> paying(round.bidders.size());
    const auto periods_in = [&](Interval time) -> double {
        return ratio_of(time.length(), period_);
    };
    for (const Award& award : sale.allocation) {
        paid[award.bidder] = award.payment.value();
        Schedule held = round.holds_of(award);
        double pairs = 0;
        for (auto& [time, route] : held) {
            time = as_counted(time, round);
            pairs += periods_in(paid_for(time)) * static_cast<double>(route.size());
        }
        paying[award.bidder] = {held.front().time.start, paid_for(held.back().time).finish};
        // A winner that was quoted 0 pays only its reserve, which is spread evenly.
        const Money flat = quoted[award.bidder] > 0 ? 0 : paid[award.bidder] / pairs;
        for (const auto& [time, route] : held) {
            for (const LinkId link : route) {
                enter(link, time, {0, round.auction.requests[award.bidder].demand.mbps()});
                if (flat > 0) enter(link, paid_for(time), {flat, 0});
            }
        }
    }
    for (const Charge& charge : sale.charges) {
        if (charge.price <= 0) continue;
        Interval time = as_counted({charge.start.ticks(), charge.finish.ticks()}, round)
                            .within(paying[charge.bidder]);
        if (time.length() <= 0) time = paying[charge.bidder];
        enter(charge.link, time,
              {paid[charge.bidder] * (charge.price / quoted[charge.bidder]) / periods_in(time), 0});
    }
}

std::vector<PriceRecord> PriceBook::take_settled(const Round& round) {
    if (!counts_auctions_)
        return take_until((round.time + market_->round_length).ticks() / period_);
    std::vector<PriceRecord> records = take_until(static_cast<PeriodIndex>(round.number));
    for (PriceRecord& record : records) record.time = round.time;
    return records;
}

std::vector<PriceRecord> PriceBook::take_the_rest() {
    return take_until(paid_until_);
}

Interval PriceBook::as_counted(Interval held, const Round& round) const {
    if (market_->has_bookings) return held;
    const auto number = static_cast<Ticks>(round.number);
    if (counts_auctions_) return {number - 1, number};
    const Time finish = Time::from_ticks(std::max(held.finish, held.start + 1));
    return {held.start - (held.start % period_), auction_after(finish, round.length).ticks()};
}

Interval PriceBook::paid_for(Interval held) const {
    if (held.finish != for_ever) return held;
    const auto rounds = static_cast<Ticks>(market_->rounds.value_or(0));
    return {held.start, std::max(held.start - (held.start % period_) + period_,
                                 rounds * market_->round_length.ticks())};
}

void PriceBook::enter(LinkId link, Interval time, Takings takings) {
    const PeriodIndex first = time.start / period_;
    const PeriodIndex last = (time.finish - 1) / period_;
    if (takings.paid > 0) paid_until_ = std::max(paid_until_, last + 1);
    const auto add_a_part = [&](PeriodIndex period) -> void {
        const Interval whole{period * period_, (period + 1) * period_};
        const double share = ratio_of(time.within(whole).length(), period_);
        add_to_periods(link, period, period + 1, {share * takings.paid, share * takings.mbps});
    };
    const bool starts_late = time.start % period_ != 0;
    const bool ends_early = time.finish % period_ != 0 && (last > first || !starts_late);
    if (starts_late) add_a_part(first);
    if (ends_early) add_a_part(last);
    add_to_periods(link, first + (starts_late ? 1 : 0), last + (ends_early ? 0 : 1), takings);
}

void PriceBook::add_to_periods(LinkId link, PeriodIndex from, PeriodIndex until, Takings takings) {
    if (until <= from) return;
    const auto split_at = [&](PeriodIndex period) -> Rows::iterator {
        return rows_.try_emplace(period, std::prev(rows_.upper_bound(period))->second).first;
    };
    const auto end = split_at(until);
    for (auto row = split_at(from); row != end; ++row) {
        row->second[link].paid += takings.paid;
        row->second[link].mbps += takings.mbps;
    }
}

std::vector<PriceRecord> PriceBook::take_until(PeriodIndex until) {
    // A unit of time may be a second, and a hold may last for a year.
    constexpr PeriodIndex most_rows_alike = 1000;
    const Topology& topology = market_->topology;
    std::vector<PriceRecord> records;
    while (taken_ < until) {
        rows_.erase(rows_.begin(), std::prev(rows_.upper_bound(taken_)));
        const auto next = std::next(rows_.begin());
        const PeriodIndex alike =
            std::min(until, next != rows_.end() ? next->first : until) - taken_;
        const PeriodIndex periods = alike > most_rows_alike ? alike : 1;
        for (const auto& [link, takings] : rows_.begin()->second) {
            const Link& ends = topology.network.links()[link];
            if (takings.mbps > 0)
                records.push_back(
                    {static_cast<RoundNumber>(taken_ + 1), Time::from_ticks(taken_ * period_),
                     topology.link_names[link], topology.nodes[ends.from].name,
                     topology.nodes[ends.to].name, takings.paid / takings.mbps,
                     takings.paid * static_cast<double>(periods), static_cast<Count>(periods)});
        }
        taken_ += periods;
    }
    return records;
}

} // namespace bidwidth
