#include "algorithms/calendar/plan_oracle.hpp"
#include "algorithms/calendar/plans.hpp"
#include "algorithms/graph/trees/steiner.hpp"

namespace bidwidth {
namespace {

class PlanSearch : Pinned {
public:
    PlanSearch(const Auction& auction, const Request& request, const Calendar& calendar,
               const Window& window, const PricesOverTime& prices)
        : calendar_{&calendar}, window_{&window}, demand_{request.demand},
          oracle_{auction, request},
          is_priced_by_instants_{request.terminals.size() > 2 &&
                                 oracle_for(auction.trees, *auction.network,
                                            request.terminals.size()) != TreeOracle::exact} {
        if (needs_cuts()) priced_ = prices.changes_in(window.whole());
        priced_.insert(priced_.begin(), window.earliest);
        priced_.push_back(window.deadline);
        quote_all(prices);
    }

    PricedPlan best() {
        if (needs_cuts()) cut_the_window();
        if (window_->may_pause() || is_priced_by_instants_) price_the_parts();
        return window_->may_pause() ? best_transfer() : best_circuit();
    }

private:
    bool needs_cuts() const { return window_->leaves_a_choice() || is_priced_by_instants_; }

    void quote_all(const PricesOverTime& prices) {
        const std::size_t links = calendar_->link_count();
        rates_.resize((priced_.size() - 1) * links);
        for (std::size_t part = 0; part + 1 < priced_.size(); ++part) {
            const Interval time{priced_[part], priced_[part + 1]};
            const std::span<double> row = std::span{rates_}.subspan(part * links, links);
            prices.quote(time, row);
            for (double& price : row) price /= periods_in(time);
        }
    }

    double periods_in(Interval time) const { return ratio_of(time.length(), window_->period); }

    /// Into parts in which no price changes, and no link comes to have or to lack room.
    void cut_the_window() {
        cuts_ = priced_;
        for (const LinkId link : calendar_->links())
            calendar_->add_crossings(link, window_->whole(), demand_, cuts_);
        sort_times(cuts_);
    }

    std::span<const double> rates_in(std::size_t part) const {
        return std::span{rates_}.subspan(part * calendar_->link_count(), calendar_->link_count());
    }

    static std::size_t part_at(const std::vector<Ticks>& cuts, Ticks time) {
        return static_cast<std::size_t>(std::ranges::upper_bound(cuts, time) - cuts.begin()) - 1;
    }

    void close_links_without_room(Interval time) {
        // Times mostly move forward, so what a link lacked or had is remembered.
        if (time.start < asked_) shortages_.assign(0, {});
        shortages_.resize(calendar_->link_count());
        asked_ = time.start;
        for (const LinkId link : calendar_->links()) {
            Interval& shortage = shortages_[link];
            if (shortage.finish <= time.start) {
                const RoomOverTime& room = calendar_->room_on(link);
                shortage.start = room.first_below({time.start, window_->deadline}, demand_);
                shortage.finish =
                    cuts_.empty() || shortage.start == window_->deadline
                        ? window_->deadline
                        : room.first_with({shortage.start, window_->deadline}, demand_);
            }
            if (shortage.start < time.finish) oracle_.costs()[link] = unavailable<double>;
        }
    }

    /// Not by differences of running sums: prices span so many orders of magnitude that the cheap
    /// times after an expensive one would be lost.
    void sum_prices_over(Interval time) {
        const std::span<double> costs{oracle_.costs().begin(), oracle_.costs().end()};
        std::ranges::fill(costs, 0);
        for (std::size_t part = part_at(priced_, time.start); priced_[part] < time.finish; ++part) {
            const double periods = periods_in(time.within({priced_[part], priced_[part + 1]}));
            const std::span<const double> rates = rates_in(part);
            for (std::size_t link = 0; link < costs.size(); ++link)
                costs[link] += periods * rates[link];
        }
        close_links_without_room(time);
    }

    void take_the_rates_at(Ticks time) {
        std::ranges::copy(rates_in(part_at(priced_, time)), oracle_.costs().begin());
        close_links_without_room({time, time + 1});
    }

    void price_the_parts() {
        LinkCosts<double> before;
        for (std::size_t part = 0; part + 1 < cuts_.size(); ++part) {
            take_the_rates_at(cuts_[part]);
            const bool is_like_the_last = oracle_.costs() == before;
            part_rates_.push_back(is_like_the_last ? part_rates_.back() : oracle_.quote().cost);
            before = oracle_.costs();
        }
    }

    PricedPlan best_transfer() {
        std::vector<Ticks> lengths;
        lengths.reserve(part_rates_.size());
        for (std::size_t part = 0; part < part_rates_.size(); ++part)
            lengths.push_back(cuts_[part + 1] - cuts_[part]);
        const ChosenPieces<double> chosen = cheapest_pieces(*window_, lengths, part_rates_);
        if (chosen.cost == unavailable<double>) return {};
        PricedPlan plan{{}, chosen.cost};
        for (const auto [part, time] : chosen.pieces) {
            const Ticks start = cuts_[part];
            take_the_rates_at(start);
            extend(plan.schedule, {{start, std::min(cuts_[part + 1], window_->after(start, time))},
                                   oracle_.route()});
        }
        return plan;
    }

    /// A route's cost is linear in the start until one of the circuit's ends meets a cut.
    std::vector<Ticks> starts_to_try() const {
        std::vector<Ticks> starts{window_->earliest};
        if (!window_->has_slack()) return starts;
        const Ticks latest = window_->latest_start();
        for (const Ticks cut : cuts_) {
            for (const Ticks start : {cut, window_->start_to_end_at(cut)}) {
                if (start > window_->earliest && start <= latest) starts.push_back(start);
            }
        }
        sort_times(starts);
        return starts;
    }

    double cost_by_instants(Interval time) const {
        double cost = 0;
        for (std::size_t part = part_at(cuts_, time.start); cuts_[part] < time.finish; ++part)
            cost += part_rates_[part] * periods_in(time.within({cuts_[part], cuts_[part + 1]}));
        return cost;
    }

    PricedPlan best_circuit() {
        std::optional<Interval> best;
        double least = unavailable<double>;
        for (const Ticks start : starts_to_try()) {
            const Interval time = window_->from(start);
            const double limit = least * clearly_cheaper;
            if (is_priced_by_instants_ && cost_by_instants(time) >= limit) continue;
            sum_prices_over(time);
            double cost = oracle_.quote(is_priced_by_instants_ ? unavailable<double> : limit).cost;
            if (is_priced_by_instants_ && cost != unavailable<double>)
                cost = cost_by_instants(time);
            if (cost >= limit) continue;
            least = cost;
            best = time;
        }
        if (!best) return {};
        if (window_->has_slack()) sum_prices_over(*best);
        return {{{*best, oracle_.route()}}, least};
    }

    const Calendar* calendar_;
    const Window* window_;
    Bandwidth demand_;
    RouteOracle<double> oracle_;
    /// A spanning tree over summed prices costs more than those of the instants together, so a
    /// circuit that paid for it would gain by claiming that it may pause.
    bool is_priced_by_instants_;
    std::vector<Ticks> priced_; ///< the window's ends, and the changes of price between them
    std::vector<double> rates_; ///< for a period, by part of `priced_` and then by link
    std::vector<Ticks> cuts_;
    std::vector<double> part_rates_;       ///< of the cheapest route in each part of `cuts_`
    IdVector<LinkId, Interval> shortages_; ///< each link's next, as of `asked_`
    Ticks asked_ = 0;
};

} // namespace

PricedPlan cheapest_plan(const Auction& auction, const Request& request, const Calendar& calendar,
                         const Window& window, const PricesOverTime& prices) {
    if (!window.is_open()) return {};
    return PlanSearch{auction, request, calendar, window, prices}.best();
}

} // namespace bidwidth
