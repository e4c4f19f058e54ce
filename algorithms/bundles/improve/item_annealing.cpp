#include "algorithms/bundles/improve/searches.hpp"

#include <cmath>

namespace bidwidth {
namespace {

/// Each step forces a loser in, and offers the room of the winners that it evicts to the others.
class ItemAnnealing {
public:
    ItemAnnealing(const Packing& packing, FoundItems start, SearchRandom& random)
        : packing_{&packing}, random_{&random}, found_{std::move(start)}, room_{packing.supplies},
          holders_(room_.size()), wins_(packing.items.size()), offered_in_(wins_.size()),
          searched_in_(room_.size()) {
        for (const ItemId item : wins_.ids()) {
            const double value = packing.items[item].value;
            dearness_.add(value > 0 ? found_.prices[item] / value : HUGE_VAL);
            ranked_.push_back(item);
        }
        std::ranges::stable_sort(ranked_, {},
                                 [&](ItemId item) -> double { return dearness_[item]; });
        for (const ItemId item : found_.winners) flip(item);
        for (const ItemId item : ranked_) {
            if (fits_now(item)) flip(item);
        }
        found_.winners = winners();
    }

    FoundItems run(SearchBudget budget, Deadline deadline) && {
        constexpr double first_temperature = 0.2;
        constexpr double last_temperature = 0.01;
        constexpr double work_between_clocks = 1e6;
        if (found_.winners.size() == wins_.size()) return std::move(found_);
        const double scale = temperature_scale();
        double next_clock = 0;
        double behind_best = 0;
        while (budget.share_left(step_, work_) > 0) {
            const double left = budget.share_left(step_, work_);
            if (work_ >= next_clock) {
                next_clock = work_ + work_between_clocks;
                found_.cut_short = has_passed(deadline);
                if (found_.cut_short) break;
            }
            const double gain = move();
            const double temperature =
                scale * (last_temperature + ((first_temperature - last_temperature) * left));
            if (gain < temperature * std::log(1 - random_->draw())) {
                for (std::size_t undone = flipped_.size(); undone > 0; --undone)
                    flip(flipped_[undone - 1]);
            } else if (behind_best -= gain; behind_best < 0) {
                behind_best = 0;
                found_.winners = winners();
            }
        }
        return std::move(found_);
    }

private:
    const std::vector<Part>& parts_of(ItemId item) const { return packing_->items[item].bundle; }
    bool fits_now(ItemId item) const {
        return wins_[item] == 0 && fits(packing_->items[item], room_);
    }

    ItemList winners() {
        work_ += static_cast<double>(wins_.size());
        ItemList list;
        for (const ItemId item : wins_.ids()) {
            if (wins_[item] != 0) list.push_back(item);
        }
        return list;
    }

    /// The median winner's value, reduced where there are many winners for each good.
    double temperature_scale() const {
        std::vector<double> values;
        for (const ItemId item : found_.winners) values.push_back(packing_->items[item].value);
        std::ranges::sort(values);
        return values[values.size() / 2] * std::min(1.0, static_cast<double>(room_.size()) /
                                                             static_cast<double>(values.size()));
    }

    void flip(ItemId item) {
        wins_[item] = wins_[item] == 0 ? 1 : 0;
        for (const auto [good, quantity] : parts_of(item)) {
            ItemList& holders = holders_[good];
            if (wins_[item] != 0) {
                room_[good] -= quantity;
                holders.push_back(item);
            } else {
                room_[good] += quantity;
                *std::find(holders.rbegin(), holders.rend(), item) = holders.back();
                holders.pop_back();
            }
            work_ += 12 + (static_cast<double>(holders.size()) / 4);
        }
        flipped_.push_back(item);
    }

    /// Returns the value that it gained. There is always a loser, since some good can run out.
    double move() {
        ++step_;
        flipped_.clear();
        // This favours the losers that are most nearly worth their price.
        std::size_t place = random_->below(random_->below(ranked_.size()) + 1);
        for (; wins_[ranked_[place]] != 0; ++work_) place = (place + 1) % ranked_.size();
        for (const auto [good, quantity] : parts_of(ranked_[place])) {
            while (room_[good] < quantity) evict_from(good);
        }
        flip(ranked_[place]);
        refill();
        double gain = 0;
        for (const ItemId item : flipped_) {
            // An item that was evicted and came back is listed twice.
            if (std::ranges::count(flipped_, item) == 1)
                gain += (wins_[item] != 0 ? 1 : -1) * packing_->items[item].value;
        }
        work_ += static_cast<double>(flipped_.size() * flipped_.size());
        return gain;
    }

    /// Evicts the dearest of a sample, since most holders of a large supply are far too valuable.
    void evict_from(GoodId good) {
        constexpr std::size_t largest_sample = 64;
        const ItemList& holders = holders_[good];
        ItemId dearest = holders[random_->below(holders.size())];
        for (std::size_t more = random_->below(std::min(holders.size(), largest_sample)); more > 0;
             --more, work_ += 5) {
            const ItemId other = holders[random_->below(holders.size())];
            if (dearness_[other] > dearness_[dearest]) dearest = other;
        }
        flip(dearest);
    }

    void refill() {
        turns_.clear();
        for (const ItemId item : flipped_) {
            if (wins_[item] != 0) continue;
            for (const Part& freed : parts_of(item)) line_up_for(freed.good);
        }
        std::ranges::sort(turns_);
        work_ += static_cast<double>(100 + (60 * turns_.size()));
        for (const auto& [rank, item] : turns_) {
            if (fits_now(item)) flip(item);
        }
    }

    void line_up_for(GoodId good) {
        constexpr double order_noise = 0.2;
        if (room_[good].is_zero() || std::exchange(searched_in_[good], step_) == step_) return;
        work_ += static_cast<double>(7 * packing_->wants[good].size());
        for (const auto [item, quantity] : packing_->wants[good]) {
            if (std::exchange(offered_in_[item], step_) != step_ && fits_now(item))
                turns_.emplace_back(dearness_[item] * (1 + (order_noise * random_->draw())), item);
        }
    }

    const Packing* packing_;
    SearchRandom* random_;
    FoundItems found_;
    IdVector<ItemId, double> dearness_; ///< the price over the value
    ItemList ranked_;                   ///< by that
    Supplies room_;
    IdVector<GoodId, ItemList> holders_;
    IdVector<ItemId, std::uint8_t> wins_;
    ItemList flipped_; ///< in this step
    std::vector<std::pair<double, ItemId>> turns_;
    IdVector<ItemId, std::uint64_t> offered_in_; ///< the last step that offered it room
    IdVector<GoodId, std::uint64_t> searched_in_;
    std::uint64_t step_ = 0;
    double work_ = 0;
};

} // namespace

FoundItems anneal(const Packing& packing, FoundItems start, SearchBudget budget,
                  SearchRandom& random, Deadline deadline) {
    return ItemAnnealing{packing, std::move(start), random}.run(budget, deadline);
}

} // namespace bidwidth
