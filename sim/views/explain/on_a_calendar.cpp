#include "sim/accounts/loss_reasons.hpp"
#include "sim/accounts/records.hpp"
#include "sim/engine/bookings.hpp"
#include "sim/views/explain/explain.hpp"
#include "sim/views/figure_text.hpp"

namespace bidwidth {

void name_the_goods(const NetworkMarket& market, const CalendarGoods& goods,
                    Explanation& explanation) {
    std::map<LinkId, LinkId> places;
    for (Story::Step& step : explanation.story.steps) {
        for (Story::PriceMove& move : step.moves) {
            const auto [place, is_new] = places.try_emplace(move.link);
            if (is_new) {
                const Explanation::Place link = explanation.places[goods.link_of(move.link)];
                const std::string when =
                    period_text(market, goods.rounds_of(goods.slot_of(move.link)));
                place->second =
                    explanation.places.add({link.name + ' ' + when, link.text + ' ' + when});
            }
            move.link = place->second;
        }
    }
}

void add_schedule(const NetworkMarket& market, const Round& round, const Schedule& schedule,
                  Explanation::Prize& prize) {
    const Bidder& bidder = round.bidders[index_of(prize.bidder)];
    const std::vector<TimedStretch> stretches =
        times_of(schedule, round.goods->window_of(prize.bidder));
    prize.text = stretches_text(market, stretches, bidder.request.terminals);
    for (const TimedStretch& stretch : stretches)
        prize.holds.push_back(hold_record(market.topology, {bidder, stretch}));
}

void add_obstacles(const NetworkMarket& market, const Round& round, const LinkBandwidths& left,
                   Explanation::Account& account) {
    const Reason reason = account.reason;
    if (reason != Reason::no_capacity && reason != Reason::sold_out &&
        reason != Reason::narrow_links)
        return;
    const CalendarGoods& goods = *round.goods;
    const Request& request = round.auction.requests[account.bidder];
    const LinkBandwidths& room = reason == Reason::sold_out ? left : goods.room();
    const Bandwidth needed = reason == Reason::narrow_links
                                 ? round.auction.max_demand + Bandwidth::from_bps(1)
                                 : request.demand;
    const Window& window = goods.window_of(account.bidder);
    const Placements placements = window.placements();
    // A pausable bid is tested slot by slot, and any other over all the slots of its earliest
    // start.
    std::vector<Slots> candidates;
    if (window.may_pause()) {
        const Slots all = goods.slots_of(window.touched());
        for (Slot slot = all.from; slot < all.until; ++slot) candidates.push_back({slot, slot + 1});
    } else {
        candidates.push_back(goods.slots_of(placements.from(placements.firsts.from)));
    }
    for (const Slots slots : candidates) {
        const LinkBandwidths least = goods.least_in(room, slots);
        for (const LinkId link :
             links_without_room(market.topology.network, least, request, needed)) {
            Slot fullest = slots.from;
            while (room[goods.good(fullest, link)] != least[link]) ++fullest;
            account.obstacles.push_back(
                {link, fmt::format("{:.6g} Mb/s left {}", least[link].mbps(),
                                   period_text(market, goods.rounds_of(fullest)))});
        }
        if (!account.obstacles.empty()) break;
    }
    std::string_view cause = "were booked, or down, when the auction began";
    if (reason == Reason::sold_out) cause = "had too little room once the winners were served";
    if (reason == Reason::narrow_links) cause = "were left out, as too narrow for max_demand";
    std::string_view lead = "These";
    if (window.may_pause()) {
        lead = "Too few rounds of its window had room. In the first that had none, these";
    } else if (window.choices() > 1) {
        lead = "No start in its window had room. For the earliest, these";
    }
    account.obstacle_lead = fmt::format("{} links {}", lead, cause);
}

std::vector<Explanation::QuotePart> quote_by_link(const NetworkMarket& market, const Sale& sale,
                                                  BidderId bidder, Bandwidth demand) {
    std::map<LinkId, std::vector<Charge>> by_link;
    for (const Charge& charge : sale.charges) {
        if (charge.bidder == bidder) by_link[charge.link].push_back(charge);
    }
    const auto price_for_its_time = [](const Charge& charge) -> double {
        return charge.finish == Time::never() || charge.finish == charge.start
                   ? charge.price
                   : charge.price / (charge.finish - charge.start).units();
    };
    std::vector<Explanation::QuotePart> parts;
    for (const auto& [link, charges] : by_link) {
        const Charge dearest = std::ranges::max(charges, {}, price_for_its_time);
        parts.push_back(
            {link, 0, period_text(market, dearest.start, dearest.finish), dearest.booked_share});
        for (const Charge& charge : charges) parts.back().price += charge.price * demand.mbps();
    }
    std::ranges::stable_sort(parts, std::greater{}, &Explanation::QuotePart::price);
    return parts;
}

} // namespace bidwidth
