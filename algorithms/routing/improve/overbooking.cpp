#include "algorithms/routing/improve/searches.hpp"

#include <numeric>

namespace bidwidth {
namespace {

/// Negotiated congestion: a link that stays overloaded grows ever dearer to overload.
class Overbooking {
public:
    Overbooking(SearchSpace& space, const Allocation& start, SearchRandom& random)
        : space_{&space}, auction_{space.auction}, random_{&random}, draft_{*auction_, start},
          usual_price_{std::accumulate(space.prices.begin(), space.prices.end(), 0.0) /
                       static_cast<double>(space.prices.size())},
          history_(space.prices.size()), is_listed_(history_.size()),
          barred_until_(auction_->requests.size()) {
        for (const BidderId bidder : space.ranked) {
            if (!draft_.serves(bidder)) losers_.push_back(bidder);
        }
    }

    Allocation run(SearchBudget budget) {
        constexpr std::uint64_t steps_per_fading = 64;
        constexpr double fading = 0.995;
        const double work_before = space_->finder.work();
        for (; budget.share_left(step_, space_->finder.work() - work_before) > 0; ++step_) {
            if (step_ % steps_per_fading == 0) {
                for (double& history : history_) history *= fading;
            }
            BidderId evicted = evict();
            if (evicted == nobody) {
                draft_.keep();
                ahead_ = 0;
            }
            for (; ahead_ <= 0; evicted = nobody) {
                if (!admit_one(evicted)) return draft_.best();
            }
        }
        return draft_.best();
    }

private:
    /// Takes any user off any overloaded link. Returns `nobody` if all fit.
    BidderId evict() {
        constexpr double rise = 0.06;
        constexpr std::uint64_t tenure = 30;
        while (!overloaded_.empty()) {
            std::swap(overloaded_[random_->below(overloaded_.size())], overloaded_.back());
            const LinkId link = overloaded_.back();
            if (draft_.room(link) >= Bandwidth{}) {
                is_listed_[link] = false;
                overloaded_.pop_back();
                continue;
            }
            history_[link] += rise;
            const BidderId user = draft_.users(link)[random_->below(draft_.users(link).size())];
            draft_.remove(user);
            ahead_ -= auction_->requests[user].value;
            losers_.insert(std::ranges::lower_bound(losers_, user, space_->by_merit()), user);
            barred_until_[user] = step_ + tenure;
            return user;
        }
        return nobody;
    }

    /// Admits the evicted bidder again, or a loser whose route costs less for its value. Returns
    /// false if there is no loser, or no time.
    bool admit_one(BidderId evicted) {
        constexpr double swapping_share = 0.3;
        constexpr int rivals = 3;
        if (losers_.empty()) return false;
        best_ = nobody;
        least_cost_ = unavailable<double>;
        if (evicted != nobody) consider(evicted);
        const bool may_swap = evicted == nobody || random_->draw() < swapping_share;
        for (int tried = 0; may_swap && tried < rivals; ++tried) {
            const BidderId loser = losers_[random_->below(random_->below(losers_.size()) + 1)];
            if (barred_until_[loser] <= step_ || best_ == nobody) consider(loser);
        }
        if (best_ == nobody) return false;
        draft_.add(best_, route_);
        ahead_ += auction_->requests[best_].value;
        losers_.erase(std::ranges::lower_bound(losers_, best_, space_->by_merit()));
        for (const LinkId link : route_) {
            if (draft_.room(link) >= Bandwidth{} || is_listed_[link]) continue;
            is_listed_[link] = true;
            overloaded_.push_back(link);
        }
        return true;
    }

    void consider(BidderId bidder) {
        constexpr double least_surcharge = 2;
        const Request& request = auction_->requests[bidder];
        const Bandwidth demand = request.demand;
        const auto cost = [&](LinkId link) -> double {
            const Bandwidth room = draft_.room(link);
            if (room >= demand) return space_->prices[link];
            if (auction_->available[link] < demand) return unavailable<double>;
            const double lacking = std::min(1 - (room / demand), 2.0);
            return space_->prices[link] +
                   (usual_price_ * (least_surcharge + history_[link]) * lacking);
        };
        const double per_mbps = request.value / demand.mbps();
        const double budget = best_ == nobody ? unavailable<double> : least_cost_ * per_mbps;
        if (per_mbps == 0 && best_ != nobody) return;
        if (!space_->finder.find(request, budget, cost)) return;
        best_ = bidder;
        least_cost_ = space_->finder.cost() / per_mbps;
        route_ = space_->finder.route();
    }

    SearchSpace* space_;
    const Auction* auction_;
    SearchRandom* random_;
    Draft draft_; ///< kept only when it is feasible
    double usual_price_;
    Money ahead_ = 0;                                ///< of the last draft that was kept
    IdVector<LinkId, double> history_;               ///< of being overloaded, in usual prices
    std::vector<LinkId> overloaded_;                 ///< and some that no longer are
    IdVector<LinkId, bool> is_listed_;               ///< there
    std::vector<BidderId> losers_;                   ///< by merit
    IdVector<BidderId, std::uint64_t> barred_until_; ///< from displacing another bidder
    std::uint64_t step_ = 0;
    // The best candidate so far in admit_one().
    BidderId best_ = nobody;
    double least_cost_ = 0;
    Route route_;
};

} // namespace

Allocation overbook(SearchSpace& space, const Allocation& start, SearchBudget budget,
                    SearchRandom& random) {
    return Overbooking{space, start, random}.run(budget);
}

} // namespace bidwidth
