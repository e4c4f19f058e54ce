// The primal-dual hybrid gradient method, with the diagonal steps of Pock and Chambolle (ICCV
// 2011). Step sizes scale with the current prices, so the units of money and time do not matter.
#include "algorithms/core/cancellation.hpp"
#include "algorithms/yardsticks/hindsight/planner.hpp"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace bidwidth {
namespace {

constexpr int steps_between_searches = 20;
/// The share of the typical price that is added to each step's scale, so a price can rise from 0.
constexpr double least_price_scale = 0.3;

class FirstOrderPrices {
public:
    FirstOrderPrices(const Episode& episode, const TimeGrid& grid, double typical_price)
        : episode_{&episode}, grid_{&grid}, typical_price_{typical_price}, prices_(grid.size()),
          loads_(grid.size()) {}

    std::optional<CellValues> next(const BestPlans& best, Deadline deadline) {
        renew_options(best);
        set_step_sizes();
        for (int step = 0; step < steps_between_searches && !has_passed(deadline); ++step) {
            move_shares();
            move_prices();
        }
        return prices_;
    }

private:
    struct Option {
        Money worth;
        double share; ///< the fraction of the bid that takes this plan
        std::size_t first_hold;
        std::size_t hold_count;
        int idle_searches;
    };
    struct Chooser {
        BidderId bidder;
        double mbps;
        std::size_t first_option;
        std::size_t option_count = 0;
        double step = 0;
    };

    std::span<Option> options_of(const Chooser& chooser) {
        return std::span{options_}.subspan(chooser.first_option, chooser.option_count);
    }
    std::span<const Hold> holds_of(const Option& option) const {
        return std::span{holds_}.subspan(option.first_hold, option.hold_count);
    }
    double price_of(const Option& option, const TimeGrid::Prices& prices) const {
        double sum = 0;
        for (const Hold& hold : holds_of(option)) sum += prices.of(hold);
        return sum;
    }

    /// Keeps the plans that are in use, and adds the best ones. Bids with neither are left out of
    /// the steps.
    void renew_options(const BestPlans& best) {
        std::vector<Chooser> choosers;
        std::vector<Option> options;
        std::vector<Hold> holds;
        // With few bids, dropping an unused plan at once can make the method cycle.
        const int most_idle_searches = best.size() <= 2000 ? 4 : 0;
        const auto keep = [&](Money worth, double share, std::span<const Hold> its_holds,
                              int idle) -> void {
            options.push_back({worth, share, holds.size(), its_holds.size(), idle});
            holds.insert(holds.end(), its_holds.begin(), its_holds.end());
        };
        auto old = choosers_.begin();
        for (const BidderId bidder : best.ids()) {
            const Plan& plan = best[bidder].plan;
            const std::size_t first = options.size();
            bool is_new = !plan.holds.empty();
            const bool has_options = old != choosers_.end() && old->bidder == bidder;
            for (const Option& option : has_options ? options_of(*old++) : std::span<Option>{}) {
                const int idle = option.share > 0 ? 0 : option.idle_searches + 1;
                if (idle > most_idle_searches) continue;
                keep(option.worth, option.share, holds_of(option), idle);
                is_new = is_new && (option.worth != plan.worth ||
                                    !std::ranges::equal(holds_of(option), plan.holds));
            }
            if (is_new) keep(plan.worth, 0, plan.holds, 0);
            if (options.size() > first)
                choosers.push_back({bidder, episode_->bids[bidder].request.demand.mbps(), first,
                                    options.size() - first});
        }
        choosers_ = std::move(choosers);
        options_ = std::move(options);
        holds_ = std::move(holds);
    }

    void set_step_sizes() {
        const double carried = std::reduce(loads_.begin(), loads_.end());
        const double paid = std::inner_product(loads_.begin(), loads_.end(), prices_.begin(), 0.0);
        if (paid > 0) typical_price_ = paid / carried;
        CellValues scales = prices_;
        for (double& scale : scales) scale += least_price_scale * typical_price_;
        const TimeGrid::Prices summed{*grid_, scales};
        TimeGrid::Loads offered{*grid_};
        for (Chooser& chooser : choosers_) {
            double dearest = 0;
            for (const Option& option : options_of(chooser)) {
                dearest = std::max(dearest, price_of(option, summed));
                for (const Hold& hold : holds_of(option)) offered.add(hold, chooser.mbps);
            }
            chooser.step = 1 / (chooser.mbps * dearest);
        }
        price_steps_ = offered.totals();
        for (std::size_t cell = 0; cell < scales.size(); ++cell)
            price_steps_[cell] =
                scales[cell] / std::max(price_steps_[cell], grid_->capacities()[cell]);
    }

    /// Projects onto shares that are not negative and add up to at most 1 (Michelot's method).
    static void project(std::span<Option> options) {
        double shift = 0;
        for (std::size_t pass = 0; pass < options.size(); ++pass) {
            double sum = 0;
            double count = 0;
            for (const Option& option : options) {
                sum += option.share > shift ? option.share : 0;
                count += option.share > shift ? 1 : 0;
            }
            if (sum - 1 <= shift * count) break;
            shift = (sum - 1) / count;
        }
        for (Option& option : options) option.share = std::max(0.0, option.share - shift);
    }

    void move_shares() {
        const TimeGrid::Prices summed{*grid_, prices_};
        tbb::parallel_for(
            tbb::blocked_range<std::size_t>{0, choosers_.size(), 512},
            [&](const tbb::blocked_range<std::size_t>& range) -> void {
                for (const Chooser& chooser :
                     std::span{choosers_}.subspan(range.begin(), range.size())) {
                    for (Option& option : options_of(chooser)) {
                        constexpr double most_move = 1e6; // more would drown the shares in rounding
                        option.share += std::min(
                            most_move, chooser.step * (option.worth -
                                                       (chooser.mbps * price_of(option, summed))));
                    }
                    project(options_of(chooser));
                }
            });
        throw_if_cancelled();
    }

    void move_prices() {
        TimeGrid::Loads carried{*grid_};
        for (const Chooser& chooser : choosers_) {
            for (const Option& option : options_of(chooser)) {
                if (option.share <= 0) continue;
                for (const Hold& hold : holds_of(option))
                    carried.add(hold, chooser.mbps * option.share);
            }
        }
        const CellValues before = std::exchange(loads_, carried.totals());
        for (std::size_t cell = 0; cell < prices_.size(); ++cell) {
            const double excess = (2 * loads_[cell]) - before[cell] - grid_->capacities()[cell];
            prices_[cell] = std::max(0.0, prices_[cell] + (price_steps_[cell] * excess));
        }
    }

    const Episode* episode_;
    const TimeGrid* grid_;
    double typical_price_;
    CellValues prices_;
    CellValues loads_;
    CellValues price_steps_;
    // Flat, since every step reads them all.
    std::vector<Chooser> choosers_;
    std::vector<Option> options_;
    std::vector<Hold> holds_;
};

} // namespace

PriceSetter first_order_prices(const Episode& episode, const TimeGrid& grid, double typical_price) {
    return std::bind_front(&FirstOrderPrices::next,
                           std::make_shared<FirstOrderPrices>(episode, grid, typical_price));
}

} // namespace bidwidth
