#include "algorithms/calendar/plan_oracle.hpp"

#include "algorithms/graph/priced_route.hpp"

namespace bidwidth {

template <class Price>
RouteOracle<Price>::RouteOracle(const Auction& auction, const Request& request)
    : auction_{&auction}, request_{&request}, need_{need_of(*auction.network, request)},
      costs_(auction.network->links().size()), search_{*auction.network, costs_} {}

template <class Price>
Quote<Price> RouteOracle<Price>::quote(Price limit) {
    if (need_.is_a_plain_pair()) {
        const Price cost = search_.between(need_.terminals.front(), need_.terminals.back(), limit);
        return {cost, cost};
    }
    const std::optional<PricedRoute<Price>> found =
        priced_route(*auction_, costs_, need_.terminals, need_.service);
    if (!found) return {unavailable<Price>, unavailable<Price>};
    return {found->price, need_.terminals.size() == 2 ? found->least_cost : found->price};
}

template <class Price>
Route RouteOracle<Price>::route() {
    return cheapest_route(*auction_, *request_, costs_, search_).value();
}

template <class Price>
PlanOracle<Price>::PlanOracle(const Auction& auction, const CalendarGoods& goods,
                              const LinkCosts<Price>& prices, const LinkBandwidths& room,
                              BidderId bidder)
    : goods_{&goods}, prices_{&prices}, room_{&room}, demand_{auction.requests[bidder].demand},
      is_a_transfer_{goods.window_of(bidder).may_pause()},
      routes_{auction, auction.requests[bidder]} {
    const std::vector<Slots>& placements = goods.placements_of(bidder);
    if (placements.empty()) return;
    if (is_a_transfer_) {
        place_the_transfer(goods.window_of(bidder), placements.front());
    } else {
        place_the_circuit(placements);
    }
}

template <class Price>
Route PlanOracle<Price>::plan() {
    Route goods;
    Route route;
    for (const Slots& slots : chosen_) {
        const bool goes_on = &slots != chosen_.data() && (&slots - 1)->until == slots.from;
        if (!goes_on || !is_like_the_last(slots.from)) {
            sum_prices_over(slots);
            route = routes_.route();
        }
        goods_->append(route, slots, goods);
    }
    return goods;
}

template <class Price>
void PlanOracle<Price>::place_the_circuit(const std::vector<Slots>& placements) {
    Slot alike_from = placements.front().from; // the slots from here to `compared` are all alike
    Slot compared = alike_from;
    Price to_beat = unavailable<Price>;
    for (const Slots& slots : placements) {
        if (&slots != placements.data()) {
            while (compared + 1 < slots.until) {
                if (!is_like_the_last(++compared)) alike_from = compared;
            }
            // It costs what the start before it did.
            if (alike_from <= (&slots - 1)->from) continue;
        }
        sum_prices_over(slots);
        const Quote<Price> quote = routes_.quote(quote_.cost);
        quote_ = {std::min(quote_.cost, quote.cost), std::min(quote_.floor, quote.floor)};
        if (quote.cost < to_beat) {
            to_beat = quote.cost * Price{clearly_cheaper};
            chosen_.assign(1, slots);
        }
    }
}

template <class Price>
void PlanOracle<Price>::place_the_transfer(const Window& window, Slots all) {
    std::vector<Ticks> lengths;
    std::vector<Price> costs;
    std::vector<Price> floors;
    Quote<Price> quote{};
    for (Slot slot = all.from; slot < all.until; ++slot) {
        if (slot == all.from || !is_like_the_last(slot)) {
            sum_prices_over({slot, slot + 1});
            quote = routes_.quote();
        }
        lengths.push_back(goods_->time_of(slot).length());
        costs.push_back(quote.cost);
        floors.push_back(quote.floor);
    }
    const ChosenPieces<Price> chosen = cheapest_pieces(window, lengths, costs);
    if (chosen.cost == unavailable<Price>) return;
    quote_ = {chosen.cost,
              floors == costs ? chosen.cost : cheapest_pieces(window, lengths, floors).cost};
    for (const Piece piece : chosen.pieces)
        chosen_.push_back({all.from + piece.place, all.from + piece.place + 1});
}

template <class Price>
bool PlanOracle<Price>::is_like_the_last(Slot slot) const {
    return std::ranges::equal(goods_->row(*prices_, slot), goods_->row(*prices_, slot - 1)) &&
           std::ranges::equal(goods_->row(*room_, slot), goods_->row(*room_, slot - 1));
}

/// Not by differences of running sums: prices span so many orders of magnitude that the cheap
/// slots after an expensive one would be lost.
template <class Price>
void PlanOracle<Price>::sum_prices_over(Slots slots) {
    if (std::exchange(summed_, slots) == slots) return;
    const std::span<Price> costs{routes_.costs().begin(), routes_.costs().end()};
    std::ranges::fill(costs, Price{});
    const Bandwidth demand = demand_;
    for (Slot slot = slots.from; slot < slots.until; ++slot) {
        const Price weight{is_a_transfer_ ? 1 : goods_->weight_of(slot)};
        const std::span<const Price> prices = goods_->row(*prices_, slot);
        const std::span<const Bandwidth> room = goods_->row(*room_, slot);
        for (std::size_t link = 0; link < costs.size(); ++link) {
            const Price sum = costs[link] + (weight * prices[link]);
            costs[link] = room[link] < demand ? unavailable<Price> : sum;
        }
    }
}

template class RouteOracle<double>;
template class RouteOracle<WideFloat>;
template class PlanOracle<double>;
template class PlanOracle<WideFloat>;

} // namespace bidwidth
