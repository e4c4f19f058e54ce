#include "algorithms/bundles/improve/searches.hpp"

#include <cmath>

namespace bidwidth {
namespace {

/// A good sold in fractions to the bids for it, in order of value per unit.
class FractionalSale {
public:
    struct Bid {
        double per_unit;
        double units;
        std::size_t want;
        double units_before = 0;
        double value_before = 0;
    };

    void clear() { bids_.clear(); }
    void add(Bid bid) { bids_.push_back(bid); }
    const std::vector<Bid>& sorted() {
        std::ranges::sort(bids_, [](const Bid& a, const Bid& b) -> bool {
            return a.per_unit > b.per_unit || (a.per_unit == b.per_unit && a.want < b.want);
        });
        bids_.push_back({0, 0, 0}); // takes what is left
        for (auto bid = bids_.begin(); bid + 1 != bids_.end(); ++bid) {
            bid[1].units_before = bid->units_before + bid->units;
            bid[1].value_before = bid->value_before + (bid->units * bid->per_unit);
        }
        return bids_;
    }

    double value_of(double supply) const {
        const Bid& last = std::ranges::upper_bound(bids_, supply, {}, &Bid::units_before)[-1];
        return last.value_before + ((supply - last.units_before) * last.per_unit);
    }
    double value_without(const Bid& bid, double supply) const {
        return bid.units_before > supply
                   ? value_of(supply)
                   : value_of(supply + bid.units) - (bid.units * bid.per_unit);
    }

private:
    std::vector<Bid> bids_;
};

/// Each good tells each item what serving it would cost the others. An item bids for a good its
/// value less what its other goods ask. On a tree of exclusive goods this finds the optimum.
class MessagePassing {
public:
    explicit MessagePassing(const Packing& packing)
        : packing_{&packing}, surpluses_(packing.items.size()), asks_(packing.wants.size()) {
        for (const GoodId good : packing.wants.ids()) is_exclusive_.add(packing.is_exclusive(good));
    }

    FoundItems run(SearchBudget budget, SearchRandom& random, Deadline deadline) && {
        constexpr std::uint64_t sweeps_per_start = 200;
        constexpr std::uint64_t sweeps_per_rounding = 5;
        found_.prices.resize(surpluses_.size());
        for (std::uint64_t sweep = 0; budget.share_left(sweep, work_) > 0; ++sweep) {
            found_.cut_short = has_passed(deadline);
            if (found_.cut_short || found_.winners.size() == surpluses_.size()) break;
            if (sweep % sweeps_per_start == 0) start_afresh(random);
            for (const GoodId good : asks_.ids())
                is_exclusive_[good] ? ask_for_all_of(good) : ask_for_a_share_of(good);
            if (sweep % sweeps_per_rounding == 0) round();
        }
        return std::move(found_);
    }

private:
    /// Slightly other values lead to another fixed point, and break ties.
    void start_afresh(SearchRandom& random) {
        const double noise = 0.002 + (0.08 * random.draw() * random.draw());
        pace_ = 0.3 + (0.4 * random.draw());
        for (const ItemId item : surpluses_.ids())
            surpluses_[item] = packing_->items[item].value * (1 + (noise * random.draw()));
        for (const GoodId good : asks_.ids()) asks_[good].assign(packing_->wants[good].size(), 0);
    }

    /// Moves only part of the way, or the messages would swing for ever.
    void move_ask(double& ask, ItemId item, double cost) {
        const double change = pace_ * (cost - ask);
        ask += change;
        surpluses_[item] -= change;
    }

    void ask_for_all_of(GoodId good) {
        const std::vector<Packing::Want>& wants = packing_->wants[good];
        std::vector<double>& asks = asks_[good];
        double first = 0;
        double second = 0;
        std::size_t leader = 0;
        for (std::size_t want = 0; want < wants.size(); ++want) {
            const double bid = surpluses_[wants[want].item] + asks[want];
            if (bid <= second) continue;
            second = std::min(bid, first);
            leader = bid > first ? want : leader;
            first = std::max(bid, first);
        }
        for (std::size_t want = 0; want < wants.size(); ++want)
            move_ask(asks[want], wants[want].item, want == leader ? second : first);
        work_ += static_cast<double>(20 + (2 * wants.size()));
    }

    void ask_for_a_share_of(GoodId good) {
        const std::vector<Packing::Want>& wants = packing_->wants[good];
        std::vector<double>& asks = asks_[good];
        const auto units_of = [](Units units) -> double {
            return static_cast<double>(units.bps());
        };
        sale_.clear();
        outbid_.clear();
        for (std::size_t want = 0; want < wants.size(); ++want) {
            const double bid = surpluses_[wants[want].item] + asks[want];
            const double units = units_of(wants[want].quantity);
            bid > 0 ? sale_.add({bid / units, units, want}) : outbid_.push_back(want);
        }
        const double supply = units_of(packing_->supplies[good]);
        const std::vector<FractionalSale::Bid>& bids = sale_.sorted();
        for (auto bid = bids.begin(); bid + 1 != bids.end(); ++bid) {
            move_ask(asks[bid->want], wants[bid->want].item,
                     sale_.value_without(*bid, supply) -
                         sale_.value_without(*bid, supply - bid->units));
        }
        const double whole = sale_.value_of(supply);
        for (const std::size_t want : outbid_) {
            move_ask(asks[want], wants[want].item,
                     whole - sale_.value_of(supply - units_of(wants[want].quantity)));
        }
        const auto count = static_cast<double>(bids.size());
        work_ +=
            30 + (std::log2(count + 1) * ((10 * count) + (2 * static_cast<double>(wants.size()))));
    }

    /// Serves the items that still fit, by falling surplus.
    void round() {
        turns_.clear();
        for (const ItemId item : surpluses_.ids()) turns_.emplace_back(-surpluses_[item], item);
        std::ranges::sort(turns_);
        Supplies left = packing_->supplies;
        ItemList winners;
        for (const auto& [rank, item] : turns_) {
            if (!fits(packing_->items[item], left)) continue;
            for (const Part& part : packing_->items[item].bundle) left[part.good] -= part.quantity;
            winners.push_back(item);
        }
        work_ += static_cast<double>(60 * turns_.size());
        if (packing_->value_of(winners) < packing_->value_of(found_.winners)) return;
        found_.winners = std::move(winners);
        found_.prices.assign(surpluses_.size(), 0);
        for (const GoodId good : asks_.ids()) {
            for (std::size_t want = 0; want < asks_[good].size(); ++want)
                found_.prices[packing_->wants[good][want].item] += asks_[good][want];
        }
    }

    const Packing* packing_;
    IdVector<GoodId, bool> is_exclusive_;
    IdVector<ItemId, double> surpluses_;         ///< the value less what all its goods ask
    IdVector<GoodId, std::vector<double>> asks_; ///< one for each want
    double pace_ = 0;
    double work_ = 0;
    FoundItems found_;
    FractionalSale sale_;
    std::vector<std::size_t> outbid_;
    std::vector<std::pair<double, ItemId>> turns_;
};

} // namespace

FoundItems pass_messages(const Packing& packing, SearchBudget budget, SearchRandom& random,
                         Deadline deadline) {
    return MessagePassing{packing}.run(budget, random, deadline);
}

} // namespace bidwidth
