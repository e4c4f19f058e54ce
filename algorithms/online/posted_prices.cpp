#include "algorithms/online/posted_prices.hpp"

#include "algorithms/calendar/plan_oracle.hpp"
#include "algorithms/graph/priced_route.hpp"

namespace bidwidth {
namespace {

Period period_of(Rounds rounds) {
    return {static_cast<double>(rounds.from),
            rounds.is_endless() ? HUGE_VAL : static_cast<double>(rounds.until)};
}

class PostedSeller {
public:
    PostedSeller(const Auction& auction, const CalendarGoods* goods, const SaleClock& clock,
                 Tariff& tariff)
        : auction_{&auction}, goods_{goods}, clock_{&clock}, tariff_{&tariff},
          room_{goods != nullptr ? goods->room() : auction.available}, costs_(room_.size()) {}

    PostedSale sell(Payments payments) && {
        sale_.was_quoted.resize(auction_->requests.size());
        for (const BidderId bidder : auction_->requests.ids()) {
            tariff_->move_to(turn_of(bidder));
            if (auction_->requests[bidder].demand <= auction_->max_demand) answer(bidder, payments);
        }
        return std::move(sale_);
    }

private:
    struct Offer {
        Route parts{}; ///< links, or goods
        double cost = unavailable<double>;
        std::vector<Holding> holdings{};
    };

    Turn turn_of(BidderId bidder) const {
        Turn turn = clock_->opening;
        turn.share_of_the_auction = static_cast<double>(index_of(bidder) + 1) /
                                    static_cast<double>(auction_->requests.size());
        turn.into_the_round = turn.share_of_the_auction * clock_->round_length;
        if (turn.share_of_the_run)
            *turn.share_of_the_run += turn.share_of_the_auction * clock_->share_of_one_auction;
        return turn;
    }

    void answer(BidderId bidder, Payments payments) {
        const Request& request = auction_->requests[bidder];
        Offer offer = goods_ != nullptr ? offer_on_the_calendar(bidder) : offer_from_now(bidder);
        const MoneyPerMbps price = offer.holdings.empty() ? 0 : offer.cost * tariff_->unit();
        const std::optional<Money> paid =
            offer.holdings.empty() ? std::nullopt : take_or_leave(*auction_, request, price);
        sale_.was_quoted[bidder] = !offer.holdings.empty();
        if (paid) {
            for (const LinkId part : offer.parts) room_[part] -= request.demand;
            if (payments.cover(bidder)) itemize(bidder, offer.holdings);
            sale_.allocation.push_back(
                {bidder, std::move(offer.parts), payments.of(bidder, *paid)});
        }
        tariff_->learn({request.value, request.demand, clock_->stays[bidder],
                        std::move(offer.holdings), paid.has_value(),
                        !paid && clock_->bids_again[bidder]});
    }

    Offer offer_from_now(BidderId bidder) {
        const Request& request = auction_->requests[bidder];
        const Period period{clock_->opening.now, clock_->opening.now + clock_->stays[bidder]};
        tariff_->quote(period, request.demand, {costs_.begin(), costs_.end()});
        for (const LinkId link : costs_.ids()) {
            // The toll keeps routes short where links are free.
            costs_[link] =
                room_[link] < request.demand ? unavailable<double> : costs_[link] + 1e-12;
        }
        std::optional<PricedRoute<double>> found =
            priced_route(*auction_, costs_, request.terminals, request.service);
        if (!found) return {};
        return {found->route, found->price, {{period, found->route, request.demand}}};
    }

    Offer offer_on_the_calendar(BidderId bidder) {
        const Window& window = goods_->window_of(bidder);
        if (!window.is_open()) return {};
        const Bandwidth demand = auction_->requests[bidder].demand;
        const Slots slots = goods_->slots_of(window.touched());
        for (Slot slot = slots.from; slot < slots.until; ++slot) {
            const std::span<double> row{&costs_[goods_->good(slot, LinkId{0})],
                                        goods_->link_count()};
            tariff_->quote(period_of(goods_->rounds_of(slot)), demand, row);
            if (const auto rounds = static_cast<double>(goods_->copies_in(slot)); rounds > 1) {
                for (double& cost : row) cost /= rounds;
            }
        }
        PlanOracle<double> oracle{*auction_, *goods_, costs_, room_, bidder};
        Offer offer{oracle.plan(), oracle.quote().cost};
        for (Stretch& stretch : goods_->schedule_of(offer.parts))
            offer.holdings.push_back({period_of(stretch.rounds), std::move(stretch.route), demand});
        return offer;
    }

    void itemize(BidderId bidder, const std::vector<Holding>& holdings) {
        for (const Holding& holding : holdings) {
            for (const LinkId link : holding.route) {
                for (const PricedPeriod& part :
                     tariff_->itemize(link, holding.period, holding.demand))
                    sale_.charges.push_back({bidder, link, part});
            }
        }
    }

    const Auction* auction_;
    const CalendarGoods* goods_;
    const SaleClock* clock_;
    Tariff* tariff_;
    LinkBandwidths room_;
    LinkCosts<double> costs_;
    PostedSale sale_;
};

} // namespace

std::optional<Money> take_or_leave(const Auction& auction, const Request& request,
                                   MoneyPerMbps price) {
    const Money asked = price * request.demand.mbps();
    if (!is_eligible(auction, request) || request.value < asked) return std::nullopt;
    return std::clamp(reserve_price(auction, request), asked, request.value);
}

Allocation posted_price(const Auction& auction, PriceRange range, Payments payments) {
    validate(auction);
    LinkBandwidths room = auction.available;
    const auto price_of = [&](LinkId link) -> MoneyPerMbps {
        const double utilization = 1 - (room[link] / auction.network->links()[link].capacity);
        return range.empty * std::pow(range.full / range.empty, utilization);
    };
    LinkCosts<double> prices;
    for (const LinkId link : room.ids()) prices.add(price_of(link));

    Allocation allocation;
    for (const BidderId bidder : auction.requests.ids()) {
        const Request& request = auction.requests[bidder];
        const std::optional<PricedRoute<double>> offer =
            priced_route(auction, where_it_fits(prices, room, request.demand), request.terminals,
                         request.service);
        const std::optional<Money> paid =
            offer ? take_or_leave(auction, request, offer->price) : std::nullopt;
        if (!paid) continue;
        for (const LinkId link : offer->route) {
            room[link] -= request.demand;
            prices[link] = price_of(link);
        }
        allocation.push_back({bidder, offer->route, payments.of(bidder, *paid)});
    }
    return allocation;
}

PostedSale sell_at_posted_prices(const Auction& auction, const CalendarGoods* goods,
                                 const SaleClock& clock, Tariff& tariff, Payments payments) {
    validate(auction);
    return PostedSeller{auction, goods, clock, tariff}.sell(payments);
}

} // namespace bidwidth
