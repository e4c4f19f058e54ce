#include "algorithms/yardsticks/hindsight/bound.hpp"

#include "algorithms/yardsticks/hindsight/planner.hpp"

#include <oneapi/tbb/parallel_for.h>

#include <numeric>

namespace bidwidth {
namespace {

/// Covers the rounding of prices summed over a long run.
constexpr double margin_over_time = 1 + 1e-10;

/// With one check and nothing down, the episode is a single auction.
bool is_one_auction(const Episode& episode, const Timeline& timeline) {
    const auto is_eventful = [](const Moment& moment) -> bool {
        return moment.outage || moment.failure;
    };
    const auto fills_the_cell = [&](const Window& window) -> bool {
        const Moment& only = episode.moments[MomentId{0}];
        return only.surprise == 0 && !window.may_pause() &&
               window.from(window.earliest) == Interval{only.time, episode.end};
    };
    return timeline.check_count() == 1 && std::ranges::all_of(episode.windows, fills_the_cell) &&
           (episode.moments.size() == 1 || std::ranges::none_of(episode.moments, is_eventful));
}

/// The bound if all bids met at the first moment, and nothing failed after it.
Bound bound_of_the_first_auction(const Episode& episode, Deadline deadline) {
    Auction auction{episode.network, episode.network->capacities(), {}, {}, 0, episode.trees};
    if (const Outage& outage = episode.moments[MomentId{0}].outage) {
        for (const LinkId link : *outage) auction.available[link] = {};
    }
    for (const LastingBid& bid : episode.bids) {
        auction.requests.add(bid.request);
        auction.max_demand = std::max(auction.max_demand, bid.request.demand);
    }
    return relax(auction, deadline, ShadowPrices::compute).bound;
}

/// The median of what the served bids would pay for one Mb/s on one link at one check.
double median_price(const Episode& episode, const BestPlans& best) {
    std::vector<double> prices;
    for (const BidderId bidder : best.ids()) {
        double held = 0;
        for (const Hold& hold : best[bidder].plan.holds)
            held += static_cast<double>(hold.share) * (hold.until - hold.from);
        if (held > 0)
            prices.push_back(best[bidder].plan.worth / held /
                             episode.bids[bidder].request.demand.mbps());
    }
    const auto middle = prices.begin() + (std::ssize(prices) / 2);
    std::ranges::nth_element(prices, middle);
    return *middle;
}

/// The value of the dual at one set of prices after another, and the least so far.
class Dual {
public:
    Dual(const Episode& episode, const Timeline& timeline, const TimeGrid& grid, Deadline deadline)
        : episode_{&episode}, timeline_{&timeline}, grid_{&grid}, deadline_{deadline},
          plans_(episode.bids.size()) {}

    const BestPlans& plans() const { return plans_; }
    const CellValues& best_prices() const { return best_prices_; }
    Money least() const { return history_.back(); }

    Bound bound() const {
        const Links& links = episode_->network->links();
        Bound bound{least() * margin_over_time, has_passed(deadline_),
                    LinkCosts<double>(links.size())};
        for (std::size_t cell = 0; cell < grid_->size(); ++cell) {
            const LinkId link = grid_->link_of(cell);
            const double checks = grid_->capacities()[cell] / links[link].capacity.mbps();
            bound.shadow_prices[link] += checks * best_prices_[cell];
        }
        return bound;
    }

    void evaluate(CellValues prices) {
        const TimeGrid::Prices summed{*grid_, prices};
        tbb::parallel_for(tbb::blocked_range<std::size_t>{0, plans_.size(), 16},
                          [&](const tbb::blocked_range<std::size_t>& range) -> void {
                              Planner planner{*episode_, *timeline_};
                              for (std::size_t place = range.begin(); place < range.end();
                                   ++place) {
                                  const auto bidder = static_cast<BidderId>(place);
                                  plans_[bidder] = planner.best_plan(bidder, summed, deadline_);
                              }
                          });
        throw_if_cancelled();
        Money value =
            std::inner_product(prices.begin(), prices.end(), grid_->capacities().begin(), 0.0);
        for (const BestPlan& best : plans_) value += best.surplus;
        // On a tie, keep the later prices, which are based on more plans.
        if (history_.empty() || value <= least() * bound_margin) best_prices_ = std::move(prices);
        history_.push_back(history_.empty() ? value : std::min(value, least()));
    }

    /// Whether the bids can all have the plans that they want.
    bool plans_fit() const {
        TimeGrid::Loads loads{*grid_};
        for (const BidderId bidder : plans_.ids()) {
            for (const Hold& hold : plans_[bidder].plan.holds)
                loads.add(hold, episode_->bids[bidder].request.demand.mbps());
        }
        return std::ranges::equal(loads.totals(), grid_->capacities(), std::less_equal{});
    }

    /// Whether the bound has stopped falling. With many similar bids the LP is degenerate, and the
    /// simplex method moves among prices that are all optimal for the plans so far.
    bool has_stalled(std::size_t searches) const {
        constexpr std::size_t window = 30;
        return searches > window && *(history_.end() - 1 - window) <= least() * bound_margin;
    }

    /// The first-order method's stopping test. Its `searches` are the last entries of the history.
    bool has_settled(std::size_t searches) const {
        constexpr std::size_t least_searches = 16;
        constexpr std::size_t most_searches = 200;
        constexpr std::size_t window = 6;
        constexpr double least_gain = 5e-4;
        return searches >= most_searches ||
               (searches >= least_searches &&
                *(history_.end() - 1 - window) - least() <= least_gain * least());
    }

private:
    const Episode* episode_;
    const Timeline* timeline_;
    const TimeGrid* grid_;
    Deadline deadline_;
    BestPlans plans_;
    CellValues best_prices_;
    std::vector<Money> history_;
};

Bound bound_over_time(const Episode& episode, const Timeline& timeline, Deadline deadline,
                      PriceSearch search) {
    constexpr std::size_t most_rows_for_simplex = 2500;
    const std::size_t rows =
        episode.bids.size() + (timeline.check_count() * episode.network->links().size());
    // A booking that spans many cells makes dense columns, and has many more of them.
    const Check stay = episode.windows.empty() ? 1 : timeline.median_stay();
    const std::size_t weight = stay > 4 ? stay : 1;
    const bool by_simplex =
        search == PriceSearch::by_size && rows * weight <= most_rows_for_simplex;
    const TimeGrid grid{*episode.network,
                        by_simplex ? single_checks(timeline) : merged_checks(episode, timeline)};
    Dual dual{episode, timeline, grid, deadline};
    dual.evaluate(CellValues(grid.size()));
    if (dual.plans_fit()) return dual.bound();

    const double typical_price = median_price(episode, dual.plans());
    // Returns whether the prices became optimal.
    const auto improve = [&](const PriceSetter& next_prices,
                             bool (Dual::*is_enough)(std::size_t) const) -> bool {
        for (std::size_t searches = 1; !has_passed(deadline) && !(dual.*is_enough)(searches);
             ++searches) {
            std::optional<CellValues> prices = next_prices(dual.plans(), deadline);
            if (!prices) return true;
            dual.evaluate(std::move(*prices));
        }
        return false;
    };
    const bool is_approximate =
        !by_simplex || !improve(simplex_prices(episode, grid, typical_price), &Dual::has_stalled);
    if (is_approximate) {
        if (by_simplex) dual.evaluate(CellValues(grid.size()));
        improve(first_order_prices(episode, grid, typical_price), &Dual::has_settled);
    }
    // Higher prices can make up for an approximate oracle's weak lower bounds.
    for (Money before = HUGE_VAL; oracle_factor(episode) > 1 && dual.least() < before;) {
        before = dual.least();
        CellValues higher = dual.best_prices();
        for (double& price : higher) price *= 1.05;
        dual.evaluate(std::move(higher));
    }
    Bound bound = dual.bound();
    bound.is_approximate = is_approximate;
    return bound;
}

} // namespace

double oracle_factor(const Episode& episode) {
    double factor = 1;
    for (const LastingBid& bid : episode.bids)
        factor = std::max(
            factor, oracle_factor(episode.trees, *episode.network, bid.request.terminals.size()));
    return factor;
}

void solve_roughly(const Episode& episode, std::size_t searches, const RelaxedSales& sales) {
    if (episode.bids.empty()) return;
    const Timeline timeline{episode};
    std::vector<Ticks> opens(timeline.check_count(), std::numeric_limits<Ticks>::max());
    std::vector<Ticks> checked_at(timeline.check_count());
    for (const MomentId moment : episode.moments.ids()) {
        const Check check = timeline.check_at(moment);
        checked_at[check] = episode.moments[moment].time;
        opens[check] = std::min(opens[check], checked_at[check]);
    }
    const TimeGrid grid{*episode.network, merged_checks(episode, timeline)};
    Dual dual{episode, timeline, grid, Deadline::max()};
    const auto add_the_plans = [&](double share) -> void {
        for (const BidderId bidder : episode.bids.ids()) {
            const LastingBid& bid = episode.bids[bidder];
            for (const Hold& hold : dual.plans()[bidder].plan.holds) {
                const Ticks start = std::max(opens[hold.from], episode.moments[bid.first].time);
                const Ticks finish =
                    episode.windows.empty()
                        ? std::min(for_ever, start + bid.duration.value_or(for_ever))
                        : episode.cell_of(static_cast<MomentId>(hold.until - 1)).finish;
                sales.add_hold(bid, hold.link, {start, finish},
                               share * static_cast<double>(hold.share));
            }
        }
    };
    dual.evaluate(CellValues(grid.size()));
    if (dual.plans_fit()) return add_the_plans(1);

    const PriceSetter next_prices =
        first_order_prices(episode, grid, median_price(episode, dual.plans()));
    const std::size_t kept = (searches + 2) / 3;
    for (std::size_t left = searches; left > 0; --left) {
        const CellValues prices = next_prices(dual.plans(), Deadline::max()).value();
        dual.evaluate(prices);
        if (left > kept) continue;
        const double share = 1 / static_cast<double>(kept);
        add_the_plans(share);
        for (Check check = 0; check < timeline.check_count(); ++check) {
            for (const LinkId link : episode.network->links().ids())
                sales.add_price(link, checked_at[check], share * prices[grid.cell_of(link, check)]);
        }
    }
}

Bound hindsight_bound(const Episode& episode, Deadline deadline, PriceSearch search) {
    if (episode.bids.empty()) return {};
    const Timeline timeline{episode};
    if (search != PriceSearch::first_order && is_one_auction(episode, timeline))
        return bound_of_the_first_auction(episode, deadline);
    if (search == PriceSearch::first_order || !episode.windows.empty())
        return bound_over_time(episode, timeline, deadline, search);

    const auto starts_at_once = [](const LastingBid& bid) -> bool {
        return bid.last == MomentId{0};
    };
    if (!std::ranges::all_of(episode.bids, starts_at_once))
        return bound_over_time(episode, timeline, deadline, search);
    // All bids start at once and failures only lose value, so one auction's bound holds too.
    Bound sold = bound_of_the_first_auction(episode, deadline);
    Bound kept = bound_over_time(episode, timeline, deadline, search);
    sold.cut_short = kept.cut_short;
    return kept.value < sold.value ? std::move(kept) : std::move(sold);
}

} // namespace bidwidth
