#include "algorithms/graph/lane_search.hpp"
#include "algorithms/graph/priced_route.hpp"
#include "algorithms/online/posted_prices.hpp"

namespace bidwidth {
namespace {

/// Keeps every link's price visible in a sum, so that free routes are still short ones.
constexpr double least_level = 1e-6;

/// Prices a handful of requests at once, since one lane search serves them all.
class Quoter {
public:
    Quoter(const Auction& auction, const LinkCosts<double>& levels, const LinkBandwidths& room)
        : auction_{&auction}, levels_{&levels}, room_{&room}, search_{*auction.network},
          distances_(auction.network->node_count()) {}

    void search(std::span<const BidderId> bidders) {
        bidders_ = bidders;
        queries_.clear();
        for (const BidderId bidder : bidders) {
            const Request& request = auction_->requests[bidder];
            queries_.push_back({request.terminals.front(), request.demand});
        }
        search_.run<double>(queries_, *levels_, *room_, distances_);
    }

    /// The sum of the levels on the cheapest route of this lane's bidder, or `unavailable`.
    double level(std::size_t lane) {
        const Request& request = auction_->requests[bidders_[lane]];
        if (request.is_a_plain_pair()) return distance(request.terminals.back(), lane);
        std::optional<PricedRoute<double>> found =
            priced_route(*auction_, where_it_fits(*levels_, *room_, request.demand),
                         request.terminals, request.service);
        if (!found) return unavailable<double>;
        route_ = std::move(found->route);
        return found->price;
    }

    /// The route whose level was asked for last.
    const Route& route(std::size_t lane) {
        const Request& request = auction_->requests[bidders_[lane]];
        if (!request.is_a_plain_pair()) return route_;
        route_.clear();
        for (NodeId node = request.terminals.back(); node != request.terminals.front();) {
            const std::span<const Arc> arcs = auction_->network->arcs_into(node);
            const Arc arc = *std::ranges::find_if(arcs, [&](Arc back) -> bool {
                return distance(back.neighbour, lane) + (*levels_)[back.link] ==
                           distance(node, lane) &&
                       (*room_)[back.link] >= request.demand;
            });
            route_.push_back(arc.link);
            node = arc.neighbour;
        }
        std::ranges::reverse(route_);
        return route_;
    }

private:
    double distance(NodeId node, std::size_t lane) const {
        return distances_[index_of(node)][lane];
    }

    const Auction* auction_;
    const LinkCosts<double>* levels_;
    const LinkBandwidths* room_;
    LaneSearch search_;
    std::vector<Lanes<double>> distances_;
    std::span<const BidderId> bidders_;
    std::vector<Query> queries_;
    Route route_;
};

std::vector<BidderId> shuffled(const Requests& requests, const RandomSource& random) {
    std::vector<BidderId> order;
    order.reserve(requests.size());
    for (const BidderId bidder : requests.ids()) {
        order.push_back(bidder);
        std::swap(order.back(), order[draw_below(order.size(), random)]);
    }
    return order;
}

class Learner {
public:
    Learner(const Auction& auction, LearnedPrices& prices)
        : auction_{&auction}, prices_{&prices}, room_{auction.available}, wanted_(room_.size()),
          quoter_{auction, prices.levels, room_} {
        if (prices.levels.size() != room_.size())
            prices = {LinkCosts<double>(room_.size(), least_level)};
        // Old rounds count as no more bids than this one brings, so prices can follow a change.
        constexpr double least_memory = 200;
        prices.bids_seen = std::min(
            prices.bids_seen, std::max(least_memory, static_cast<double>(auction.requests.size())));
    }

    std::optional<Award> serve(BidderId bidder, std::size_t bidders_left,
                               const RandomSource& random) {
        const Request& request = auction_->requests[bidder];
        if (!is_eligible(*auction_, request)) return std::nullopt;
        sample_.assign(1, bidder);
        while (sample_.size() < lane_count && !seen_.empty())
            sample_.push_back(seen_[draw_below(seen_.size(), random)]);
        quoter_.search(sample_);

        std::optional<Award> award;
        wanted_.assign(room_.size(), 0);
        for (std::size_t lane = 0; lane < sample_.size(); ++lane) {
            const Request& sampled = auction_->requests[sample_[lane]];
            const double level = quoter_.level(lane);
            if (level == unavailable<double>) continue;
            const std::optional<Money> paid =
                take_or_leave(*auction_, sampled, level * prices_->mean_density);
            if (!paid) continue;
            const Route& route = quoter_.route(lane);
            for (const LinkId link : route)
                wanted_[link] += static_cast<double>(sampled.demand.bps());
            if (lane == 0) award = {bidder, route, paid};
        }
        if (award) {
            for (const LinkId link : award->route) room_[link] -= request.demand;
        }
        learn(bidder, bidders_left);
        return award;
    }

private:
    /// Aims each link at an even share of its room for each bidder that is still to come.
    void learn(BidderId bidder, std::size_t bidders_left) {
        const Request& request = auction_->requests[bidder];
        seen_.push_back(bidder);
        prices_->mean_density += ((request.value / request.demand.mbps()) - prices_->mean_density) /
                                 ++prices_->bids_seen;
        mean_demand_ += (static_cast<double>(request.demand.bps()) - mean_demand_) /
                        static_cast<double>(seen_.size());

        constexpr double pace = 1.6;       // chosen on the benchmarks, from 0.05 to 2.4
        constexpr double most_level = 1e3; // with least_level, well within a double's precision
        const double step = pace / (std::sqrt(prices_->bids_seen * lane_count) * mean_demand_);
        const double share =
            static_cast<double>(sample_.size()) / static_cast<double>(bidders_left);
        for (const LinkId link : room_.ids()) {
            const double excess = wanted_[link] - (share * static_cast<double>(room_[link].bps()));
            prices_->levels[link] = std::min(
                most_level, std::max(least_level, prices_->levels[link] + (step * excess)));
        }
    }

    const Auction* auction_;
    LearnedPrices* prices_;
    LinkBandwidths room_;
    IdVector<LinkId, double> wanted_; ///< by the sample, in b/s
    Quoter quoter_;
    std::vector<BidderId> seen_;
    std::vector<BidderId> sample_;
    double mean_demand_ = 0;
};

} // namespace

Allocation learned_price(const Auction& auction, const RandomSource& random, LearnedPrices& prices,
                         Payments payments) {
    validate(auction);
    Learner learner{auction, prices};
    Allocation allocation;
    std::size_t bidders_left = auction.requests.size();
    for (const BidderId bidder : shuffled(auction.requests, random)) {
        if (std::optional<Award> award = learner.serve(bidder, bidders_left--, random)) {
            award->payment = payments.of(bidder, *award->payment);
            allocation.push_back(std::move(*award));
        }
    }
    return allocation;
}

} // namespace bidwidth
