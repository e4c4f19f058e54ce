#include "sim/plugin/offer.hpp"

namespace bidwidth {

bool is_sent_to_plugins(const Round& round, BidderId bidder) {
    return is_eligible(round.auction, round.auction.requests[bidder]) &&
           (round.goods == nullptr || round.goods->window_of(bidder).is_open());
}

bool has_bids_for_plugins(const Round& round) {
    for (const BidderId bidder : round.auction.requests.ids()) {
        if (is_sent_to_plugins(round, bidder)) return true;
    }
    return false;
}

LinkBandwidths residual_for(const Round& round, const LinkBandwidths& room, BidderId bidder) {
    if (round.goods == nullptr) return room;
    const Placements placements = round.goods->window_of(bidder).placements();
    return round.goods->least_in(room,
                                 round.goods->slots_of(placements.from(placements.firsts.from)));
}

LinkBandwidths available_to_plugins(const Round& round) {
    if (round.goods == nullptr) return round.auction.available;
    const CalendarGoods& goods = *round.goods;
    LinkBandwidths least = round.auction.network->capacities();
    for (const BidderId bidder : round.auction.requests.ids()) {
        if (!goods.window_of(bidder).is_open()) continue;
        const LinkBandwidths own = residual_for(round, goods.room(), bidder);
        for (const LinkId link : least.ids()) least[link] = std::min(least[link], own[link]);
    }
    return least;
}

Calendar::Rows calendar_of(const Round& round) {
    const auto now = static_cast<RoundIndex>(round.number) - 1;
    const Calendar::Rows& booked = round.calendar->rows();
    Calendar::Rows rows{booked.upper_bound(now + 1), booked.end()};
    rows.emplace(now, round.auction.available);
    rows.emplace(now + 1, round.calendar->room_in(now + 1));
    return rows;
}

RoundsWanted rounds_wanted_in(const Window& window) {
    if (!window.may_pause()) {
        const Placements placements = window.placements();
        return {{placements.firsts.from, placements.from(placements.firsts.until - 1).until},
                placements.length};
    }
    const Ticks length = window.round_length;
    const Ticks duration = window.duration.value();
    const Rounds range =
        window.whole().size() * length >= duration ? window.whole() : window.touched();
    const Ticks outside = (range.size() * length) - window.time_in(range);
    return {range, rounds_between(0, duration + outside, length).size()};
}

} // namespace bidwidth
