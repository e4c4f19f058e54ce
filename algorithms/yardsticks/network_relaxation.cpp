#include "algorithms/core/extended.hpp"
#include "algorithms/graph/priced_route.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "algorithms/routing/auction.hpp"
#include "algorithms/yardsticks/program.hpp"
#include "algorithms/yardsticks/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace bidwidth {
namespace {

constexpr double least_gain = 1e-9;

/// The bidders with the same need. In the LP they share routes, and whatever flow they get
/// goes to the best of them. So a column serves "the best j", and the LP does not grow with the
/// bidders.
struct Commodity {
    struct Member {
        BidderId bidder;
        double density;
        double demand;
    };
    std::vector<Member> members; ///< the best first
    RowId flow_row{};            ///< what is served is at most what is routed
    RowId choice_row{};          ///< the columns of the best j add up to at most 1
    std::map<std::size_t, ColumnId> prefixes;
    std::map<Route, ColumnId> routes;
    double least_cost = 0; ///< of a route, at the last prices

    Extended surplus_at(Extended price) const {
        Extended surplus = 0;
        for (const Member& member : members)
            surplus += member.demand * std::max(Extended{}, member.density - price);
        return surplus;
    }
};

class ColumnGeneration {
public:
    ColumnGeneration(const Auction& auction, Deadline deadline)
        : auction_{&auction}, deadline_{deadline} {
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
            const double demand = units(request.demand);
            commodities_[need_of(*auction.network, request)].members.push_back(
                {bidder, request.value / money_per_unit_ / demand, demand});
        }
        for (auto& [need, commodity] : commodities_) {
            std::ranges::stable_sort(commodity.members, std::greater{},
                                     &Commodity::Member::density);
            commodity.flow_row = program_.row_limits.add(0);
            commodity.choice_row = program_.row_limits.add(1);
            constexpr std::size_t first_columns = 8;
            for (std::size_t step = 1; step <= first_columns; ++step)
                add_prefix(commodity, commodity.members.size() * step / first_columns);
        }
    }

    Relaxation run(ShadowPrices wanted) {
        Relaxation result{
            {total_value_ * bound_margin},
            IdVector<BidderId, std::vector<Relaxation::Share>>(auction_->requests.size())};
        if (wanted == ShadowPrices::compute)
            result.bound.shadow_prices.assign(auction_->available.size(), 0);
        if (commodities_.empty()) return result;
        add_routes(LinkCosts<double>(auction_->available.size(), 1), true);
        result.bound.cut_short = !solve(result.bound.value);
        for (const auto& [need, commodity] : commodities_) share_out(commodity, result);
        if (wanted == ShadowPrices::compute && !result.bound.cut_short)
            add_shadow_prices(result.bound);
        return result;
    }

private:
    /// Generates columns, and lowers `bound` after each solve. Returns whether it converged.
    bool solve(Money& bound) {
        bool is_solved = true;
        for (std::size_t solved = 0;
             solved < program_.columns.size() && is_solved && !has_passed(deadline_);) {
            solved = program_.columns.size();
            is_solved = solver_.solve(program_, deadline_);
            const LinkCosts<double> prices = link_prices();
            add_routes(prices, false);
            add_prefixes();
            bound = std::min(bound, dual_bound(prices));
        }
        return is_solved && !has_passed(deadline_);
    }

    LinkCosts<double> link_prices() const {
        LinkCosts<double> prices;
        for (const LinkId link : auction_->available.ids())
            prices.add(solver_.price_of(static_cast<RowId>(link)));
        return prices;
    }

    void add_shadow_prices(Bound& bound) {
        for (const LinkId link : auction_->available.ids())
            program_.columns.add({0, spare_room, {{static_cast<RowId>(link), -1}}});
        Money same_bound = bound.value;
        bound.cut_short = !solve(same_bound);
        bound.shadow_prices = link_prices();
        for (MoneyPerMbps& price : bound.shadow_prices)
            price *= money_per_unit_ * units(Bandwidth::from_mbps(1));
    }

    double units(Bandwidth bandwidth) const {
        return static_cast<double>(bandwidth.bps()) / bps_per_unit_;
    }

    std::vector<BidderId> servable() const {
        const bool all_fit = std::ranges::min(auction_->available) >= auction_->max_demand;
        std::vector<BidderId> bidders;
        for (const BidderId bidder : auction_->requests.ids()) {
            const Request& request = auction_->requests[bidder];
            if (request.demand > auction_->max_demand) continue;
            if (all_fit || has_passed(deadline_) ||
                fewest_hops(*auction_->network, auction_->available, request, request.demand))
                bidders.push_back(bidder);
        }
        return bidders;
    }

    void add_prefix(Commodity& commodity, std::size_t count) {
        if (count == 0 || commodity.prefixes.contains(count)) return;
        Program::Column column{0, HUGE_VAL, {{commodity.flow_row, 0}, {commodity.choice_row, 1}}};
        for (const Commodity::Member& member : std::span{commodity.members}.first(count)) {
            column.objective += member.density * member.demand;
            column.entries.front().coefficient += member.demand;
        }
        commodity.prefixes.emplace(count, program_.columns.add(std::move(column)));
    }

    /// Adds, for each commodity, a column for the members that would buy at its current price.
    void add_prefixes() {
        for (auto& [need, commodity] : commodities_) {
            const double price = solver_.price_of(commodity.flow_row);
            if (commodity.surplus_at(price) <= solver_.price_of(commodity.choice_row) + least_gain)
                continue;
            const auto buys = [&](const Commodity::Member& member) -> bool {
                return member.density > price;
            };
            add_prefix(commodity,
                       static_cast<std::size_t>(std::ranges::count_if(commodity.members, buys)));
        }
    }

    /// Adds, for each commodity, the oracle's route if it is cheaper than the current price.
    void add_routes(const LinkCosts<double>& prices, bool whatever_they_cost) {
        const LinkCosts<double> costs =
            where_it_fits(prices, auction_->available, Bandwidth::from_bps(1));
        for (auto& [need, commodity] : commodities_) {
            commodity.least_cost = 0; // a valid lower bound, if there is no time to search
            if (has_passed(deadline_)) continue;
            const std::optional<PricedRoute<double>> found =
                priced_route(*auction_, costs, need.terminals, need.service);
            commodity.least_cost = found ? found->least_cost : unavailable<double>;
            if (!found || commodity.routes.contains(found->route)) continue;
            if (!whatever_they_cost &&
                cost_of(found->route, costs) >= solver_.price_of(commodity.flow_row) - least_gain)
                continue;
            Program::Column column{0, HUGE_VAL, {{commodity.flow_row, -1}}};
            for (const LinkId link : found->route)
                column.entries.push_back({static_cast<RowId>(link), 1});
            commodity.routes.emplace(found->route, program_.columns.add(std::move(column)));
        }
    }

    /// The objective of the dual (5) at these prices. Where the oracle is approximate, higher
    /// prices can make up for its weak lower bounds, so multiples are tried too.
    Money dual_bound(const LinkCosts<double>& prices) const {
        const int multiples = oracle_factor(*auction_) > 1 ? 20 : 1;
        Extended least = HUGE_VAL;
        for (int multiple = 0; multiple < multiples; ++multiple) {
            const Extended factor = 1 + (Extended{multiple} / 20);
            Extended total = 0;
            for (const LinkId link : prices.ids())
                total += factor * prices[link] * units(auction_->available[link]);
            for (const auto& [need, commodity] : commodities_) {
                if (commodity.least_cost != unavailable<double>)
                    total += commodity.surplus_at(factor * commodity.least_cost);
            }
            least = std::min(least, total);
        }
        return static_cast<Money>(least) * money_per_unit_ * bound_margin;
    }

    /// Assigns the routes' flows to the bidders one after the other, so that few are split.
    void share_out(const Commodity& commodity, Relaxation& result) const {
        auto member = commodity.members.begin();
        double filled = 0;
        for (const auto& [route, column] : commodity.routes) {
            for (double left = solver_.value_of(column);
                 left > least_gain && member != commodity.members.end();) {
                const double flow = std::min(left, member->demand - filled);
                const Request& request = auction_->requests[member->bidder];
                result.shares[member->bidder].push_back(
                    {flow / member->demand, from_own_source(*auction_->network, route, request)});
                filled = flow < left ? 0 : filled + flow;
                if (flow < left) ++member;
                left -= flow;
            }
        }
    }

    const Auction* auction_;
    Deadline deadline_;
    Money total_value_ = 0;
    double bps_per_unit_ = 1;
    Money money_per_unit_ = 1;
    std::map<Need, Commodity> commodities_;
    Program program_;
    LinearSolver solver_;
};

} // namespace

Relaxation relax(const Auction& auction, Deadline deadline, ShadowPrices prices) {
    validate(auction);
    return ColumnGeneration{auction, deadline}.run(prices);
}

} // namespace bidwidth
