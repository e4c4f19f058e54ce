#include "algorithms/online/posted_prices.hpp"

#include "algorithms/calendar/plans.hpp"
#include "algorithms/graph/priced_route.hpp"

namespace bidwidth {
namespace {

Period period_of(Interval time, Ticks period) {
    return {ratio_of(time.start, period),
            time.finish == for_ever ? HUGE_VAL : ratio_of(time.finish, period)};
}

class PostedSeller {
public:
    PostedSeller(const Auction& auction, const Calendar* calendar, const Windows* windows,
                 const SaleClock& clock, Tariff& tariff)
        : auction_{&auction}, calendar_{calendar}, windows_{windows}, clock_{&clock},
          tariff_{&tariff}, room_{calendar != nullptr ? LinkBandwidths{} : auction.available},
          costs_(room_.size()) {}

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
        double cost = unavailable<double>;
        std::vector<Holding> holdings{};
        Schedule schedule{}; ///< on a calendar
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
        Offer offer = calendar_ != nullptr ? offer_on_the_calendar(bidder) : offer_from_now(bidder);
        const MoneyPerMbps price = offer.holdings.empty() ? 0 : offer.cost * tariff_->unit();
        const std::optional<Money> paid =
            offer.holdings.empty() ? std::nullopt : take_or_leave(*auction_, request, price);
        sale_.was_quoted[bidder] = !offer.holdings.empty();
        if (paid) {
            take_room(bidder, offer);
            if (payments.cover(bidder)) itemize(bidder, offer.holdings);
            sale_.allocation.push_back({bidder, offer.holdings.front().route,
                                        payments.of(bidder, *paid), 0, std::move(offer.schedule)});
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
        return {found->price, {{period, found->route, request.demand}}};
    }

    Offer offer_on_the_calendar(BidderId bidder) const {
        const Window& window = (*windows_)[bidder];
        const Request& request = auction_->requests[bidder];
        const PricesOverTime prices{
            [&](Interval time) -> std::vector<Ticks> {
                std::vector<Ticks> changes;
                for (const double change : tariff_->changes_in(period_of(time, window.period))) {
                    const Ticks tick = std::llround(change * static_cast<double>(window.period));
                    if (tick > (changes.empty() ? time.start : changes.back()) &&
                        tick < time.finish)
                        changes.push_back(tick);
                }
                return changes;
            },
            [&](Interval time, std::span<double> costs) -> void {
                tariff_->quote(period_of(time, window.period), request.demand, costs);
            }};
        PricedPlan plan =
            cheapest_plan(*auction_, request, left_ ? *left_ : *calendar_, window, prices);
        Offer offer{plan.cost, {}, std::move(plan.schedule)};
        for (const auto& [time, route] : offer.schedule)
            offer.holdings.push_back({period_of(time, window.period), route, request.demand});
        return offer;
    }

    void take_room(BidderId bidder, const Offer& offer) {
        const Bandwidth demand = auction_->requests[bidder].demand;
        if (calendar_ == nullptr) {
            for (const LinkId link : offer.holdings.front().route) room_[link] -= demand;
        } else if (index_of(bidder) + 1 < auction_->requests.size()) {
            if (!left_) left_ = calendar_->draft();
            for (const Stretch& stretch : offer.schedule) left_->hold(stretch, demand);
        }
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
    const Calendar* calendar_;
    const Windows* windows_;
    std::optional<Calendar> left_; ///< from the first winner on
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

Allocation posted_price(const Auction& auction, PriceRange range, Payments payments,
                        const IdVector<BidderId, double>& scales) {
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
        const double scale = scales.empty() ? 1 : scales[bidder];
        const std::optional<Money> paid =
            offer ? take_or_leave(auction, request, scale * offer->price) : std::nullopt;
        if (!paid) continue;
        for (const LinkId link : offer->route) {
            room[link] -= request.demand;
            prices[link] = price_of(link);
        }
        allocation.push_back({bidder, offer->route, payments.of(bidder, *paid)});
    }
    return allocation;
}

PostedSale sell_at_posted_prices(const Auction& auction, const Calendar* calendar,
                                 const Windows* windows, const SaleClock& clock, Tariff& tariff,
                                 Payments payments) {
    validate(auction);
    return PostedSeller{auction, calendar, windows, clock, tariff}.sell(payments);
}

} // namespace bidwidth
