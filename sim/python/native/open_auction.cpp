#include "sim/python/native/open_auction.hpp"

#include "algorithms/calendar/plan_oracle.hpp"
#include "algorithms/graph/priced_route.hpp"
#include "sim/formats/text/input_error.hpp"
#include "sim/plugin/protocol.hpp"

namespace bidwidth::python {
namespace {

/// An endless slot has the prices of its first round.
void add_mean_prices(const CalendarGoods& goods, Slot slot, const PricesByRound& prices,
                     LinkCosts<double>& by_good) {
    const RoundIndex first = goods.rounds_of(slot).from;
    const auto rounds = static_cast<RoundIndex>(goods.copies_in(slot));
    for (RoundIndex round = first; round < first + rounds; ++round) {
        const LinkCosts<double> by_link = prices(round);
        for (const LinkId link : by_link.ids())
            by_good[goods.good(slot, link)] += by_link[link] / static_cast<double>(rounds);
    }
}

} // namespace

RoundCopy::RoundCopy(const Round& round, std::shared_ptr<const Topology> topology)
    : topology_{std::move(topology)}, auction_{round.auction},
      bidders_{round.bidders.begin(), round.bidders.end()},
      goods_{round.goods != nullptr ? std::optional{*round.goods} : std::nullopt},
      round_{.auction = auction_,
             .bidders = bidders_,
             .time = round.time,
             .length = round.length,
             .number = round.number,
             .topology = topology_.get(),
             .goods = goods_ ? &*goods_ : nullptr},
      available_{available_to_plugins(round)} {
    auction_.network = &topology_->network;
    if (goods_) calendar_ = calendar_of(round);
    for (const BidderId bidder : auction_.requests.ids()) {
        if (is_sent_to_plugins(round_, bidder))
            positions_.emplace(bidders_[index_of(bidder)].name, bidder);
    }
}

bool RoundCopy::stands_for(const Round& other) const {
    return other.number == round_.number && std::ranges::equal(other.bidders, bidders_) &&
           std::ranges::equal(other.auction.available, auction_.available) &&
           (!goods_ || std::ranges::equal(other.goods->room(), goods_->room()));
}

BidderId RoundCopy::bidder_named(std::string_view id) const {
    const auto found = positions_.find(id);
    if (found == positions_.end())
        throw InputError{Location::of_option("bid"), "unknown_name",
                         "{} is not among the bids of round {}", in_quotes(id), round_.number};
    return found->second;
}

void OpenAuction::award(const nlohmann::json& winner) {
    if (!winners_) winners_.emplace(copy_->round());
    winners_->read(winner);
}

LinkBandwidths OpenAuction::residual(BidderId bidder) const {
    return residual_for(copy_->round(), room(), bidder);
}

std::optional<Route> OpenAuction::shortest_route(BidderId bidder) const {
    const Auction& auction = copy_->round().auction;
    const Request& request = auction.requests[bidder];
    return fewest_hops(*auction.network, residual(bidder), request, request.demand);
}

std::optional<Route> OpenAuction::cheapest_route(BidderId bidder, LinkCosts<double> prices) const {
    const Auction& auction = copy_->round().auction;
    const Request& request = auction.requests[bidder];
    const LinkCosts<double> costs =
        where_it_fits(std::move(prices), residual(bidder), request.demand);
    Dijkstra<double> search{*auction.network, costs};
    return bidwidth::cheapest_route(auction, request, costs, search);
}

std::optional<Schedule> OpenAuction::cheapest_holds(BidderId bidder,
                                                    const PricesByRound& prices) const {
    const Round& round = copy_->round();
    if (round.goods == nullptr)
        throw InputError{Location::of_option("cheapest_holds"), "no_bookings",
                         "this scenario has no bookings; use cheapest_route"};
    const CalendarGoods& goods = *round.goods;
    const Window& window = goods.window_of(bidder);
    const Slots slots =
        goods.slots_of(window.may_pause() ? window.touched() : rounds_wanted_in(window).range);
    LinkCosts<double> by_good(goods.room().size());
    for (Slot slot = slots.from; slot < slots.until; ++slot)
        add_mean_prices(goods, slot, prices, by_good);
    PlanOracle<double> oracle{round.auction, goods, by_good, room(), bidder};
    if (oracle.quote().cost == unavailable<double>) return std::nullopt;
    return goods.schedule_of(oracle.plan());
}

const LinkBandwidths& OpenAuction::room() const {
    const Round& round = copy_->round();
    if (winners_) return winners_->room();
    return round.goods != nullptr ? round.goods->room() : round.auction.available;
}

} // namespace bidwidth::python
