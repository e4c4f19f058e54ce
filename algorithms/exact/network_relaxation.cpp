#include "algorithms/exact/relaxation.hpp"
#include "algorithms/routing/priced_route.hpp"
#include "algorithms/routing/reachability.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace bidwidth {
namespace {

/// The bidders with the same terminals. In the LP they can share routes, so they need one row
/// between them, and each is a column with a single entry.
struct Commodity {
    std::vector<std::pair<BidderId, ColumnId>> bidders;
    RowId row{};
    std::map<Route, ColumnId> routes;
    double least_cost = 0; ///< of a route, at the last prices
};

class ColumnGeneration {
public:
    explicit ColumnGeneration(const Auction& auction) : auction_{&auction} {
        // Bandwidths are in mean demands and prices in mean densities, to suit the tolerances.
        const std::vector<BidderId> bidders = servable();
        double total_bps = 0;
        for (const BidderId bidder : bidders) {
            total_value_ += auction.requests[bidder].value;
            total_bps += static_cast<double>(auction.requests[bidder].demand.bps());
        }
        if (total_value_ <= 0) return;
        bps_per_unit_ = total_bps / static_cast<double>(bidders.size());
        money_per_unit_ = total_value_ / static_cast<double>(bidders.size());

        for (const Bandwidth room : auction.available) program_.row_limits.add(units(room));
        for (const BidderId bidder : bidders) {
            const Request& request = auction.requests[bidder];
            Commodity& commodity = commodities_[request.terminals];
            if (commodity.bidders.empty()) commodity.row = program_.row_limits.add(0);
            const double demand = units(request.demand);
            commodity.bidders.emplace_back(
                bidder,
                program_.columns.add(
                    {request.value / money_per_unit_ / demand, demand, {{commodity.row, 1}}}));
        }
    }

    Relaxation run(Deadline deadline) {
        Relaxation result{
            total_value_ * bound_margin,
            IdVector<BidderId, std::vector<Relaxation::Share>>(auction_->requests.size())};
        if (commodities_.empty()) return result;
        add_routes(LinkCosts<double>(auction_->available.size(), 1), true);
        for (bool improving = true; improving && !result.timed_out;) {
            result.timed_out = !solver_.solve(program_, deadline);
            LinkCosts<double> prices;
            for (const LinkId link : auction_->available.ids())
                prices.add(solver_.price_of(static_cast<RowId>(link)));
            improving = add_routes(prices, false);
            result.upper_bound = std::min(result.upper_bound, dual_bound(prices));
            result.timed_out = result.timed_out || (improving && has_passed(deadline));
        }
        for (const auto& [terminals, commodity] : commodities_) share_out(commodity, result);
        return result;
    }

private:
    double units(Bandwidth bandwidth) const {
        return static_cast<double>(bandwidth.bps()) / bps_per_unit_;
    }

    std::vector<BidderId> servable() const {
        const bool all_fit = std::ranges::min(auction_->available) >= auction_->max_demand;
        std::vector<BidderId> bidders;
        for (const BidderId bidder : auction_->requests.ids()) {
            const Request& request = auction_->requests[bidder];
            if (request.demand > auction_->max_demand) continue;
            if (all_fit || fewest_hops(*auction_->network, auction_->available, request.terminals,
                                       request.demand)) {
                bidders.push_back(bidder);
            }
        }
        return bidders;
    }

    /// Returns whether any new route costs less than its commodity now pays.
    bool add_routes(const LinkCosts<double>& prices, bool whatever_they_cost) {
        const LinkCosts<double> costs =
            where_it_fits(prices, auction_->available, Bandwidth::from_bps(1));
        bool added = false;
        for (auto& [terminals, commodity] : commodities_) {
            const std::optional<PricedRoute> found = priced_route(*auction_, costs, terminals);
            commodity.least_cost = found ? found->least_cost : unavailable<double>;
            if (!found || commodity.routes.contains(found->route)) continue;
            if (!whatever_they_cost &&
                cost_of(found->route, costs) >= solver_.price_of(commodity.row) - 1e-9)
                continue;
            Program::Column column{0, HUGE_VAL, {{commodity.row, -1}}};
            for (const LinkId link : found->route)
                column.entries.push_back({static_cast<RowId>(link), 1});
            commodity.routes.emplace(found->route, program_.columns.add(std::move(column)));
            added = true;
        }
        return added;
    }

    /// The objective of the dual (5) at these prices. Where the oracle is approximate, higher
    /// prices can make up for its weak lower bounds, so multiples are tried too.
    Money dual_bound(const LinkCosts<double>& prices) const {
        const int multiples = oracle_factor(*auction_) > 1 ? 20 : 1;
        long double least = HUGE_VALL;
        for (int multiple = 0; multiple < multiples; ++multiple) {
            const long double factor = 1 + (0.05L * multiple);
            long double total = 0;
            for (const LinkId link : prices.ids())
                total += factor * prices[link] * units(auction_->available[link]);
            for (const auto& [terminals, commodity] : commodities_) {
                for (const auto& [bidder, id] : commodity.bidders) {
                    const Program::Column& column = program_.columns[id];
                    total += column.limit *
                             std::max(0.0L, column.objective - (factor * commodity.least_cost));
                }
            }
            least = std::min(least, total);
        }
        return static_cast<Money>(least) * money_per_unit_ * bound_margin;
    }

    /// Pours the bidders' flows into the routes' one after the other, so that few are split.
    void share_out(const Commodity& commodity, Relaxation& result) const {
        auto route = commodity.routes.begin();
        double taken = 0;
        for (const auto& [bidder, column] : commodity.bidders) {
            for (double left = solver_.value_of(column);
                 left > 0 && route != commodity.routes.end();) {
                const double free = solver_.value_of(route->second) - taken;
                const double flow = std::min(left, free);
                if (flow > 0)
                    result.shares[bidder].push_back(
                        {flow / program_.columns[column].limit, route->first});
                taken = free <= left ? 0 : taken + flow;
                if (free <= left) ++route;
                left -= flow;
            }
        }
    }

    const Auction* auction_;
    Money total_value_ = 0;
    double bps_per_unit_ = 1;
    Money money_per_unit_ = 1;
    std::map<std::vector<NodeId>, Commodity> commodities_;
    Program program_;
    LinearSolver solver_;
};

} // namespace

Relaxation relax(const Auction& auction, Deadline deadline) {
    validate(auction);
    return ColumnGeneration{auction}.run(deadline);
}

} // namespace bidwidth
