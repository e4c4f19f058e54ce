#include "reference/figure4.hpp"

#include "algorithms/graph/path_tracer.hpp"
#include "algorithms/graph/trees/steiner.hpp"
#include "algorithms/routing/greedy/bid_book.hpp"
#include "reference/dijkstra.hpp"
#include "reference/services.hpp"
#include "reference/trees.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace reference {
namespace {

template <class Real>
class AsPrinted {
public:
    using Number = Real;

    AsPrinted(const Auction& auction, StopRule stop) : auction_{&auction} {
        Real smallest = INFINITY;
        int wide = 0;
        for (const Bandwidth available : auction.available) {
            const Real b = scaled(available);
            b_.add(b > 1 || stop == StopRule::fill ? b : 0);
            y_.add(b > 0 ? 1 / b : 0);
            if (b > 1) smallest = std::min(smallest, b);
            wide += b > 1 ? 1 : 0;
        }
        log_limit_ = smallest - 1 + std::log(static_cast<Real>(wide));
    }

    bool takes_part(LinkId link) const { return b_[link] > 0; }
    Real price(LinkId link) const { return y_[link]; }
    Real density(const Request& request) const { return request.value / scaled(request.demand); }
    std::vector<NodeId> terminals(const Request& request) const { return request.terminals; }
    Route path(const Paths<Real>& paths, NodeId target, const LinkCosts<Real>&) const {
        return paths.route_to(target);
    }
    void add_load(LinkId link, Bandwidth demand) {
        y_[link] *=
            std::exp(log_limit_ * scaled(demand) / (b_[link] > 1 ? b_[link] - 1 : b_[link]));
    }
    bool exhausted() const {
        return std::log(std::inner_product(b_.begin(), b_.end(), y_.begin(), Real{0})) >=
               log_limit_;
    }

private:
    Real scaled(Bandwidth amount) const {
        return static_cast<Real>(amount.bps()) / static_cast<Real>(auction_->max_demand.bps());
    }

    const Auction* auction_;
    IdVector<LinkId, Real> b_;
    IdVector<LinkId, Real> y_;
    Real log_limit_;
};

class RoundingAlike {
public:
    using Number = WideFloat;

    RoundingAlike(const Auction& auction, StopRule stop)
        : network_{auction.network},
          curve_{auction.available, auction.max_demand, Span::one_below, stop},
          loads_(auction.available.size()) {}

    bool takes_part(LinkId link) const { return !curve_.opening_room()[link].is_zero(); }
    WideFloat price(LinkId link) const {
        return curve_.growth(link, loads_[link]) * WideFloat{curve_.opening_price(link)};
    }
    static WideFloat density(const Request& request) { return WideFloat{density_of(request)}; }
    std::vector<NodeId> terminals(const Request& request) const {
        return need_of(*network_, request).terminals;
    }
    Route path(const Paths<WideFloat>& paths, NodeId target,
               const LinkCosts<WideFloat>& costs) const {
        return PathTracer<WideFloat>{*network_}.trace(
            paths.source, target, [&](NodeId node) { return paths.cost_to(node); },
            [&](LinkId link) { return costs[link]; });
    }
    void add_load(LinkId link, Bandwidth demand) { loads_[link] += demand; }
    bool exhausted() const {
        WideFloat sum;
        for (const LinkId link : loads_.ids()) {
            if (takes_part(link)) sum = sum + curve_.growth(link, loads_[link]);
        }
        return sum >= curve_.growth_limit();
    }

private:
    const Network* network_;
    PriceCurve curve_;
    LinkBandwidths loads_;
};

template <class Model>
class Figure4 {
public:
    using Number = typename Model::Number;

    Figure4(const Auction& auction, StopRule stop)
        : auction_{&auction}, stop_{stop}, model_{auction, stop}, dijkstra_{*auction.network},
          room_{auction.available}, prices_(room_.size(), unavailable<Number>) {
        for (const LinkId link : room_.ids()) {
            if (model_.takes_part(link)) prices_[link] = model_.price(link);
        }
        for (const BidderId bidder : auction.requests.ids()) {
            const Request& request = auction.requests[bidder];
            if (request.demand <= auction.max_demand && request.value >= floor(request)) {
                remaining_.push_back(bidder);
            }
        }
    }

    Allocation allocate() {
        Allocation allocation;
        while (const auto best = argmax()) {
            allocation.push_back({best->bidder, grant(best->bidder), std::nullopt});
            if (stopped()) break;
        }
        return allocation;
    }

    Money critical_value(BidderId winner) {
        const Request& request = auction_->requests[winner];
        std::erase(remaining_, winner);
        Number least = unavailable<Number>;
        while (const auto own = ratio(winner)) {
            const auto rival = argmax();
            least =
                std::min(least, rival ? Number{request.value} * (rival->ratio / *own) : Number{});
            if (!rival) break;
            grant(rival->bidder);
            if (stopped()) break;
        }
        return std::max(static_cast<Money>(least), floor(request));
    }

private:
    struct Best {
        BidderId bidder;
        Number ratio;
    };

    Money floor(const Request& request) const { return auction_->reserve * request.demand.mbps(); }
    bool stopped() const { return stop_ == StopRule::paper && model_.exhausted(); }

    const LinkCosts<Number>& costs_for(Bandwidth demand) {
        if (stop_ == StopRule::paper) return prices_;
        costs_ = prices_;
        for (const LinkId link : room_.ids()) {
            if (room_[link] < demand) costs_[link] = unavailable<Number>;
        }
        return costs_;
    }

    std::optional<Number> ratio(BidderId bidder) {
        const Request& request = auction_->requests[bidder];
        const auto terminals = model_.terminals(request);
        if (!request.service.is_plain()) {
            const Number cost = cheapest_service(request).second;
            return cost == unavailable<Number> ? std::nullopt
                                               : std::optional{model_.density(request) / cost};
        }
        const Number cost = terminals.size() > 2
                                ? group_cost(terminals, request.demand)
                                : dijkstra_.from(terminals.front(), costs_for(request.demand))
                                      .cost_to(terminals.back());
        if (cost == unavailable<Number>) return std::nullopt;
        return model_.density(request) / cost;
    }

    std::pair<Route, Number> cheapest_service(const Request& request) {
        return cheapest_of(every_route_for(*auction_->network, request), costs_for(request.demand));
    }

    TreeOracle oracle(const std::vector<NodeId>& terminals) const {
        return oracle_for(auction_->trees, *auction_->network, terminals.size());
    }

    Number group_cost(const std::vector<NodeId>& terminals, Bandwidth demand) {
        if (oracle(terminals) == TreeOracle::exact) {
            return exact_cost(*auction_->network, costs_for(demand), terminals);
        }
        const Number spanning =
            spanning_cost(dijkstra_, auction_->network->directed(), costs_for(demand), terminals);
        if (oracle(terminals) == TreeOracle::mehlhorn) return spanning;
        return std::min(spanning, tree(terminals, auction_->max_demand).second);
    }

    std::pair<Route, Number> tree(const std::vector<NodeId>& terminals, Bandwidth demand) {
        return oracle_tree(*auction_, costs_for(demand), terminals);
    }

    Route route_for(const Request& request) {
        const auto terminals = model_.terminals(request);
        if (terminals.size() == 2) {
            const auto& costs = costs_for(request.demand);
            return model_.path(dijkstra_.from(terminals.front(), costs), terminals.back(), costs);
        }
        const auto own = tree(terminals, request.demand);
        if (oracle(terminals) != TreeOracle::robins_zelikovsky) return own.first;
        const auto on_wide_links = tree(terminals, auction_->max_demand);
        return on_wide_links.second < own.second ? on_wide_links.first : own.first;
    }

    std::optional<Best> argmax() {
        std::optional<Best> best;
        for (const BidderId bidder : remaining_) {
            const auto its = ratio(bidder);
            if (its && (!best || best->ratio < *its)) best = {bidder, *its};
        }
        return best;
    }

    Route grant(BidderId bidder) {
        const Request& request = auction_->requests[bidder];
        Route route = request.service.is_plain()
                          ? tree_within(*auction_->network, route_for(request), request.terminals)
                          : cheapest_service(request).first;
        std::erase(remaining_, bidder);
        for (const LinkId link : route) {
            room_[link] -= request.demand;
            model_.add_load(link, request.demand);
            prices_[link] = model_.price(link);
        }
        return route;
    }

    const Auction* auction_;
    StopRule stop_;
    Model model_;
    BoostDijkstra<Number> dijkstra_;
    LinkBandwidths room_;
    LinkCosts<Number> prices_;
    LinkCosts<Number> costs_;
    std::vector<BidderId> remaining_;
};

template <class Model>
Allocation run(const Auction& auction, StopRule stop, Payments payments) {
    Allocation allocation = Figure4<Model>{auction, stop}.allocate();
    if (payments.skipped()) return allocation;
    for (Award& award : allocation)
        award.payment = Figure4<Model>{auction, stop}.critical_value(award.bidder);
    return allocation;
}

} // namespace

Allocation figure4(const Auction& auction, StopRule stop, Payments payments) {
    return run<AsPrinted<long double>>(auction, stop, payments);
}

Allocation figure4_in_doubles(const Auction& auction, StopRule stop, Payments payments) {
    return run<AsPrinted<double>>(auction, stop, payments);
}

Allocation figure4_rounding_alike(const Auction& auction, StopRule stop, Payments payments) {
    return run<RoundingAlike>(auction, stop, payments);
}

} // namespace reference
