#include "sim/python/native/open_auction.hpp"

#include "algorithms/calendar/plans.hpp"
#include "algorithms/graph/priced_route.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "sim/formats/text/input_error.hpp"
#include "sim/plugin/holds.hpp"
#include "sim/plugin/protocol.hpp"

namespace bidwidth::python {

RoundCopy::RoundCopy(const Round& round, std::shared_ptr<const Topology> topology)
    : topology_{std::move(topology)}, auction_{round.auction},
      bidders_{round.bidders.begin(), round.bidders.end()},
      calendar_{round.calendar != nullptr ? std::optional{*round.calendar} : std::nullopt},
      windows_{round.calendar != nullptr ? *round.windows : Windows{}},
      round_{.auction = auction_,
             .bidders = bidders_,
             .time = round.time,
             .length = round.length,
             .number = round.number,
             .topology = topology_.get(),
             .calendar = calendar_ ? &*calendar_ : nullptr,
             .windows = &windows_},
      available_{available_to_plugins(round)} {
    auction_.network = &topology_->network;
    for (const BidderId bidder : auction_.requests.ids()) {
        if (is_sent_to_plugins(round_, bidder))
            positions_.emplace(bidders_[index_of(bidder)].name, bidder);
    }
}

bool RoundCopy::stands_for(const Round& other) const {
    return other.number == round_.number && std::ranges::equal(other.bidders, bidders_) &&
           std::ranges::equal(other.auction.available, auction_.available);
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
    if (winners_) return winners_->room_for(bidder);
    const Round& round = copy_->round();
    return round.calendar != nullptr
               ? round.calendar->least_room(first_time_in(round.window_of(bidder)))
               : round.auction.available;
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

Schedule OpenAuction::cheapest_holds(BidderId bidder, const PricesByRound& prices) const {
    const Round& round = copy_->round();
    if (round.calendar == nullptr)
        throw InputError{Location::of_option("cheapest_holds"), "no_bookings",
                         "this scenario has no bookings; use cheapest_route"};
    const Window& window = round.window_of(bidder);
    const Ticks period = window.period;
    const auto changes_in = [&](Interval time) -> std::vector<Ticks> {
        std::vector<Ticks> starts;
        for (Ticks start = time.start - (time.start % period) + period;
             prices.in_round && time.finish != for_ever && start < time.finish; start += period)
            starts.push_back(start);
        return starts;
    };
    // What lasts for ever has the prices of its first round.
    const auto quote = [&](Interval time, std::span<double> costs) -> void {
        std::vector<Ticks> ends = changes_in(time);
        ends.push_back(time.finish);
        std::ranges::fill(costs, 0);
        for (const Ticks end : ends) {
            const LinkCosts<double> own =
                prices.in_round ? prices.in_round((time.start / period) + 1) : prices.always;
            const double periods = ratio_of(end - time.start, period);
            time.start = end;
            for (const LinkId link : own.ids()) costs[index_of(link)] += periods * own[link];
        }
    };
    return cheapest_plan(round.auction, round.auction.requests[bidder],
                         winners_ ? winners_->calendar() : *round.calendar, window,
                         {changes_in, quote})
        .schedule;
}

} // namespace bidwidth::python
