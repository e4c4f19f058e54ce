#include "algorithms/calendar/plan_oracle.hpp"

#include "algorithms/graph/priced_route.hpp"

namespace bidwidth {

template <class Price>
PlanOracle<Price>::PlanOracle(const Auction& auction, const CalendarGoods& goods,
                              const LinkCosts<Price>& prices, const LinkBandwidths& room,
                              BidderId bidder)
    : auction_{&auction}, goods_{&goods}, prices_{&prices}, room_{&room},
      request_{&auction.requests[bidder]}, need_{need_of(*auction.network, *request_)},
      costs_(goods.link_count()), search_{*auction.network, costs_} {
    const Window& window = goods.window_of(bidder);
    if (!window.is_open()) return;
    if (window.may_pause()) {
        place_the_transfer(window);
    } else {
        place_the_circuit(window.placements());
    }
}

template <class Price>
Route PlanOracle<Price>::plan() {
    Route goods;
    for (const Slots slots : chosen_) {
        sum_prices_over(slots);
        goods_->append(cheapest_route(*auction_, *request_, costs_, search_).value(), slots, goods);
    }
    return goods;
}

template <class Price>
void PlanOracle<Price>::place_the_circuit(const Placements& placements) {
    const Slots earliest = goods_->slots_of(placements.from(placements.firsts.from));
    Slot alike_from = earliest.from; // the slots from this one to `compared` are all alike
    Slot compared = earliest.from;
    for (RoundIndex first = placements.firsts.from; first < placements.firsts.until; ++first) {
        const Slots slots = goods_->slots_of(placements.from(first));
        if (first > placements.firsts.from) {
            while (compared + 1 < slots.until) {
                if (!is_like_the_last(++compared)) alike_from = compared;
            }
            if (alike_from < slots.from) continue; // it costs what the start before it did
        }
        sum_prices_over(slots);
        const Quote<Price> quote = quote_route(quote_.cost);
        quote_.floor = std::min(quote_.floor, quote.floor);
        if (quote.cost < quote_.cost) {
            quote_.cost = quote.cost;
            chosen_.assign(1, slots);
        }
    }
}

template <class Price>
void PlanOracle<Price>::place_the_transfer(const Window& window) {
    const Slots all = goods_->slots_of(window.touched());
    std::vector<Price> costs;
    std::vector<Price> floors;
    Quote<Price> quote{};
    for (Slot slot = all.from; slot < all.until; ++slot) {
        if (slot == all.from || !is_like_the_last(slot)) {
            sum_prices_over({slot, slot + 1});
            quote = quote_route(unavailable<Price>);
        }
        costs.push_back(quote.cost);
        floors.push_back(quote.floor);
    }
    const ChosenRounds<Price> chosen = cheapest_rounds(window, costs);
    if (chosen.cost == unavailable<Price>) return;
    quote_ = {chosen.cost, floors == costs ? chosen.cost : cheapest_rounds(window, floors).cost};
    for (const RoundIndex round : chosen.rounds)
        chosen_.push_back(goods_->slots_of({round, round + 1}));
}

template <class Price>
bool PlanOracle<Price>::is_like_the_last(Slot slot) const {
    return std::ranges::equal(goods_->row(*prices_, slot), goods_->row(*prices_, slot - 1)) &&
           std::ranges::equal(goods_->row(*room_, slot), goods_->row(*room_, slot - 1));
}

/// Not by differences of running sums: prices span so many orders of magnitude that the cheap
/// rounds after an expensive one would be lost.
template <class Price>
void PlanOracle<Price>::sum_prices_over(Slots slots) {
    std::ranges::fill(costs_, Price{});
    const Bandwidth demand = request_->demand;
    const std::span<Price> costs{costs_.begin(), costs_.end()};
    for (Slot slot = slots.from; slot < slots.until; ++slot) {
        const Price rounds{static_cast<double>(goods_->copies_in(slot))};
        const std::span<const Price> prices = goods_->row(*prices_, slot);
        const std::span<const Bandwidth> room = goods_->row(*room_, slot);
        for (std::size_t link = 0; link < costs.size(); ++link) {
            const Price sum = costs[link] + (rounds * prices[link]);
            costs[link] = room[link] < demand ? unavailable<Price> : sum;
        }
    }
}

template <class Price>
Quote<Price> PlanOracle<Price>::quote_route(Price limit) {
    if (need_.is_a_plain_pair()) {
        const Price cost = search_.between(need_.terminals.front(), need_.terminals.back(), limit);
        return {cost, cost};
    }
    const std::optional<PricedRoute<Price>> found =
        priced_route(*auction_, costs_, need_.terminals, need_.service);
    if (!found) return {unavailable<Price>, unavailable<Price>};
    return {found->price, need_.terminals.size() == 2 ? found->least_cost : found->price};
}

template class PlanOracle<double>;
template class PlanOracle<WideFloat>;

} // namespace bidwidth
