#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "algorithms/calendar/marks.hpp"
#include "sim/mechanisms/sellers.hpp"

namespace bidwidth {
namespace {

CalendarGoods goods_at(const Marks& marks, const Round& round) try {
    return {*round.calendar, *round.windows, marks.times};
} catch (const TooManyGoods&) {
    throw Refusal{"limit",
                  "the bids of round {} need more than the limit of {} (link, stretch of time) "
                  "pairs; give them `arrival` times or shorten round_length, or use cspf or "
                  "calendar-price",
                  round.number, CalendarGoods::most_goods};
}

Count narrow_links_among(const CalendarGoods& goods, Bandwidth max_demand) {
    LinkBandwidths least_room(goods.link_count()); // of the slots that have any
    for (const LinkId good : goods.room().ids()) {
        const Bandwidth room = goods.room()[good];
        Bandwidth& least = least_room[goods.link_of(good)];
        if (least.is_zero() || (room < least && !room.is_zero())) least = room;
    }
    return size_of(least_room, max_demand, Span::one_below).narrow_links;
}

Sale book_greedily(const Round& round, SaleOptions options, StopRule stop, double steepness) {
    const CalendarGoods goods = goods_for_greedy(round);
    Sale sale{goods.scheduled(greedy1(round.auction, goods, stop, options, steepness))};
    if (steepness == 1) sale.guarantee = greedy1_guarantee(round.auction, goods);
    if (stop == StopRule::paper)
        sale.narrow_links = narrow_links_among(goods, round.auction.max_demand);
    return sale;
}

} // namespace

CalendarGoods goods_for_greedy(const Round& round) {
    return goods_at(marks_for_greedy(*round.calendar, *round.windows, round.auction.max_demand),
                    round);
}

Sale book_by_greedy1(const Round& round, const SaleContext& context) {
    return book_greedily(round, context.options, StopRule::paper, 1);
}

Sale book_by_fill(const Round& round, const SaleContext& context) {
    return book_greedily(round, context.options, StopRule::fill, context.parameters["steepness"]);
}

Sale book_by_vcg(const Round& round, const SaleContext& context) {
    const Auction& auction = round.auction;
    const Deadline deadline = context.settings.deadline();
    const Marks marks = marks_for_the_optimum(*round.calendar, *round.windows, auction.max_demand);
    const CalendarGoods goods = goods_at(marks, round);
    Allocation start = greedy1(auction, goods, StopRule::fill, Payments::skip);
    Sale sale = sale_of(vcg(auction, goods, std::move(start), deadline, context.options));
    sale.allocation = goods.scheduled(std::move(sale.allocation));
    sale.may_have_missed_a_plan =
        !marks.lose_nothing && sale.allocation.size() < auction.requests.size();
    return sale;
}

} // namespace bidwidth
