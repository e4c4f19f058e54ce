#include "sim/accounts/loss_reasons.hpp"
#include "sim/accounts/records.hpp"
#include "sim/mechanisms/sellers.hpp"
#include "sim/views/explain/explain.hpp"
#include "sim/views/figure_text.hpp"

namespace bidwidth {

void name_the_goods(const NetworkMarket& market, const Round& round, Explanation& explanation) {
    if (explanation.story.steps.empty()) return;
    const CalendarGoods goods = goods_for_greedy(round);
    std::map<LinkId, LinkId> places;
    for (Story::Step& step : explanation.story.steps) {
        for (Story::PriceMove& move : step.moves) {
            const auto [place, is_new] = places.try_emplace(move.link);
            if (is_new) {
                const Explanation::Place link = explanation.places[goods.link_of(move.link)];
                const std::string when =
                    period_text(market, goods.time_of(goods.slot_of(move.link)));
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
    prize.text = stretches_text(market, schedule, bidder.request.terminals);
    for (const Stretch& stretch : schedule)
        prize.holds.push_back(hold_record(market.topology, {bidder, stretch}));
}

void add_obstacles(const NetworkMarket& market, const Round& round, const Sale& sale,
                   Explanation::Account& account) {
    const Reason reason = account.reason;
    if (reason != Reason::no_capacity && reason != Reason::sold_out &&
        reason != Reason::narrow_links)
        return;
    const Request& request = round.auction.requests[account.bidder];
    const Calendar calendar = calendar_left_by(reason == Reason::sold_out ? sale : Sale{}, round);
    const Bandwidth needed = reason == Reason::narrow_links
                                 ? round.auction.max_demand + Bandwidth::from_bps(1)
                                 : request.demand;
    const Window& window = round.window_of(account.bidder);
    // A transfer is tested wherever a link comes to lack room, and a circuit at its earliest start.
    std::vector<Ticks> starts{window.earliest};
    for (const LinkId link : window.may_pause() ? calendar.links() : IdRange<LinkId>{0})
        calendar.add_crossings(link, window.whole(), needed, starts);
    sort_times(starts);
    for (const Ticks start : starts) {
        const Interval time = window.may_pause() ? Interval{start, start + 1} : window.from(start);
        const LinkBandwidths least = calendar.least_room(time);
        for (const LinkId link :
             links_without_room(market.topology.network, least, request, needed)) {
            const RoomOverTime& room = calendar.room_on(link);
            const Bandwidth more = least[link] + Bandwidth::from_bps(1);
            const Ticks fullest = room.first_below(time, more);
            const Interval shortage{fullest, room.first_with({fullest, window.deadline}, more)};
            account.obstacles.push_back(
                {link, fmt::format("{:.6g} Mb/s left {}", least[link].mbps(),
                                   period_text(market, shortage))});
        }
        if (!account.obstacles.empty()) break;
    }
    std::string_view cause = "were booked, or down, when the auction began";
    if (reason == Reason::sold_out) cause = "had too little room once the winners were served";
    if (reason == Reason::narrow_links) cause = "were left out, as too narrow for max_demand";
    std::string_view lead = "These";
    if (window.may_pause()) {
        lead = "Too little of its window had room. At the first time that had none, these";
    } else if (window.has_slack()) {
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
