#include "algorithms/core/cancellation.hpp"
#include "algorithms/graph/lane_search.hpp"
#include "algorithms/graph/path_tracer.hpp"
#include "algorithms/graph/priced_route.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "algorithms/routing/network_mechanisms.hpp"

#include <map>
#include <tuple>

namespace bidwidth {
namespace {

class NetworkClock {
public:
    NetworkClock(const Auction& auction, ClockRules rules, Story* story)
        : auction_{&auction}, clock_{auction.available, rules, story}, search_{*auction.network},
          tracer_{*auction.network}, distances_(auction.network->node_count()) {
        form_parties();
    }

    Allocation run(Payments payments) && {
        visit_parties();
        while (clock_.tick()) {
            throw_if_cancelled();
            ++ticks_;
            visit_parties();
        }
        Allocation allocation;
        for (const Party& party : parties_) {
            for (const Holding& holding : party.holdings) {
                for (const PriceClock::Bid& bid : holding.bids)
                    allocation.push_back({bid.bidder, route_of(holding, bid.bidder),
                                          payments.of(bid.bidder, bid.payment)});
            }
        }
        std::ranges::sort(allocation, {}, &Award::bidder);
        return allocation;
    }

private:
    using Holding = PriceClock::Holding;

    /// The bidders that have the same need and fit on the same links.
    struct Party {
        Need need;
        Bandwidth room; ///< the residual capacity that they need on a link
        std::vector<BidderId> bidders;
        std::vector<Holding> holdings{};
    };

    void form_parties() {
        LinkBandwidths rooms = auction_->available;
        rooms.add(auction_->max_demand);
        std::ranges::sort(rooms);
        std::map<std::tuple<NodeId, Bandwidth, Need>, std::vector<BidderId>> parties;
        std::tuple<NodeId, Bandwidth, Need> key;
        auto& [source, room, need] = key;
        for (const BidderId bidder : auction_->requests.ids()) {
            const Request& request = auction_->requests[bidder];
            if (!is_eligible(*auction_, request)) continue;
            need = need_of(*auction_->network, request);
            source = need.terminals.front();
            room = *std::ranges::lower_bound(rooms, request.demand);
            parties[key].push_back(bidder);
        }
        for (auto& [alike, bidders] : parties)
            parties_.push_back({std::get<2>(alike), std::get<1>(alike), std::move(bidders)});
    }

    bool needs_a_visit(const Party& party) const {
        return ticks_ == 0 ||
               std::ranges::any_of(party.holdings, [&](const Holding& holding) -> bool {
                   return clock_.is_pressed(holding);
               });
    }

    /// Pairs wait until a search has a source for each of its lanes.
    void visit_parties() {
        for (Party& party : parties_) {
            if (!needs_a_visit(party)) continue;
            if (!party.need.is_a_plain_pair()) {
                visit_by_oracle(party);
                continue;
            }
            if (queries_.empty() || queries_.back().source != party.need.terminals.front() ||
                queries_.back().demand != party.room) {
                if (queries_.size() == lane_count) visit_waiting_pairs();
                queries_.push_back({party.need.terminals.front(), party.room});
            }
            waiting_.emplace_back(&party, queries_.size() - 1);
        }
        if (!queries_.empty()) visit_waiting_pairs();
    }

    void visit_waiting_pairs() {
        search_.run<double>(queries_, clock_.prices(), auction_->available, distances_);
        for (const auto& [party, lane] : waiting_) visit_pair(*party, lane);
        queries_.clear();
        waiting_.clear();
    }

    void visit_pair(Party& party, std::size_t lane) {
        const auto distance = [&](NodeId node) -> double {
            return distances_[index_of(node)][lane];
        };
        const auto cost = [&](LinkId link) -> double {
            return auction_->available[link] < party.room ? unavailable<double>
                                                          : clock_.prices()[link];
        };
        const double least = distance(party.need.terminals.back());
        if (least == unavailable<double>) return;
        if (!holds_a_route_at(party, least))
            hold(party, tracer_.trace(party.need.terminals.front(), party.need.terminals.back(),
                                      distance, cost));
        call(party);
    }

    /// For groups and services, whose routes are slow to find and change little between ticks.
    void visit_by_oracle(Party& party) {
        constexpr std::size_t ticks_per_search = 4;
        if (ticks_ == 0 || (ticks_ + index_of(party.bidders.front())) % ticks_per_search == 0) {
            const std::optional<PricedRoute<double>> found = priced_route(
                *auction_, where_it_fits(clock_.prices(), auction_->available, party.room),
                party.need.terminals, party.need.service);
            if (!found) return;
            if (!holds_a_route_at(party, cost_of(found->route, clock_.prices())))
                hold(party, found->route);
        }
        call(party);
    }

    bool holds_a_route_at(const Party& party, double price) const {
        return std::ranges::any_of(party.holdings, [&](const Holding& holding) -> bool {
            return clock_.price_of(holding) <= price;
        });
    }

    static void hold(Party& party, const Route& route) {
        std::erase_if(party.holdings,
                      [](const Holding& holding) -> bool { return holding.bids.empty(); });
        Holding& holding = party.holdings.emplace_back();
        holding.uses.reserve(route.size());
        for (const LinkId link : route) holding.uses.push_back({link});
    }

    void call(Party& party) {
        Holding& cheapest =
            *std::ranges::min_element(party.holdings, {}, [&](const Holding& holding) -> double {
                return clock_.price_of(holding);
            });
        if (ticks_ == 0) {
            for (const BidderId bidder : party.bidders) {
                const Request& request = auction_->requests[bidder];
                clock_.enter(cheapest,
                             {bidder, request.demand, request.demand.mbps(), request.value,
                              std::min(request.value, reserve_price(*auction_, request))});
            }
            return;
        }
        for (Holding& holding : party.holdings) {
            if (&holding != &cheapest && clock_.is_pressed(holding)) clock_.call(holding, cheapest);
        }
        if (clock_.is_pressed(cheapest)) clock_.call(cheapest, cheapest);
    }

    Route route_of(const Holding& holding, BidderId bidder) const {
        Route route;
        route.reserve(holding.uses.size());
        for (const PriceClock::Use& use : holding.uses) route.push_back(use.link);
        return from_own_source(*auction_->network, std::move(route), auction_->requests[bidder]);
    }

    const Auction* auction_;
    PriceClock clock_;
    std::size_t ticks_ = 0;
    std::vector<Party> parties_; ///< sorted, so that those that share a search are adjacent
    LaneSearch search_;
    PathTracer<double> tracer_;
    std::vector<Lanes<double>> distances_;
    std::vector<Query> queries_;
    std::vector<std::pair<Party*, std::size_t>> waiting_; ///< with their lanes
};

} // namespace

Allocation clock_auction(const Auction& auction, ClockRules rules, SaleOptions options) {
    validate(auction);
    return NetworkClock{auction, rules, options.story}.run(options.payments);
}

} // namespace bidwidth
