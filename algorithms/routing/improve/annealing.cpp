#include "algorithms/routing/improve/searches.hpp"

namespace bidwidth {
namespace {

// Chosen on the benchmark's germany50 at B = 2, 5 and 20.
constexpr std::size_t losers_per_step = 48;
constexpr std::size_t most_evictions = 32;
constexpr std::size_t longest_walk = 14;
constexpr std::size_t longest_chain = 3;
constexpr double forcing_share = 0.35; ///< of the steps; the others evict along a random walk
constexpr double eviction_surcharge = 4;
constexpr double crowding_surcharge = 0.15;
constexpr double usual_allowance = 2.4; ///< the highest ratio of route price to value
constexpr double unlimited_share = 0.02;
constexpr double order_noise = 0.4;
constexpr double route_noise = 0.4;
constexpr double first_temperature = 0.7;
constexpr double last_temperature = 0.02;

class Annealing {
public:
    Annealing(SearchSpace& space, const Allocation& start, SearchRandom& random)
        : space_{&space}, auction_{space.auction}, random_{&random}, draft_{*auction_, start} {
        for (const BidderId bidder : space.ranked) {
            if (!draft_.serves(bidder)) losers_.push_back(bidder);
        }
    }

    Allocation run(SearchBudget budget) {
        const Money scale = temperature_scale();
        const double work_before = space_->finder.work();
        for (std::uint64_t step = 0; !losers_.empty() && !space_->finder.out_of_time(); ++step) {
            const double left = budget.share_left(step, space_->finder.work() - work_before);
            if (left <= 0) break;
            if (draw() < forcing_share)
                force_in(losers_[draw_loser()]);
            else
                evict_nearby();
            if (draw() < 0.5) force_back();
            recreate();
            const Money temperature =
                scale * (last_temperature + ((first_temperature - last_temperature) * left));
            settle(-temperature * std::log(1 - draw()));
        }
        // Budgets keep out bids that are worth little, so offer them the remaining capacity now.
        draft_ = Draft{*auction_, draft_.best()};
        for (const BidderId bidder : space_->ranked) offer(bidder, unavailable<double>);
        draft_.keep();
        return draft_.best();
    }

private:
    struct Turn {
        double priority;
        BidderId bidder;
    };

    double draw() { return random_->draw(); }
    std::size_t below(std::size_t count) { return random_->below(count); }

    /// The temperature's scale: the median value of a winner, which is robust to outliers. It is
    /// reduced where there are many winners per link, since each would lose about that much.
    Money temperature_scale() const {
        std::vector<Money> values;
        for (const BidderId bidder : space_->ranked) {
            const Money value = auction_->requests[bidder].value;
            if (draft_.serves(bidder) && value > 0) values.push_back(value);
        }
        if (values.empty()) return 0;
        std::ranges::sort(values);
        const double links_each =
            static_cast<double>(space_->prices.size()) / static_cast<double>(values.size());
        return values[values.size() / 2] * std::min(1.0, 1.2 * links_each);
    }

    /// Serves a loser if a route with room costs less than `allowance` times its value.
    void offer(BidderId bidder, double allowance) {
        if (draft_.serves(bidder)) return;
        const Request& request = auction_->requests[bidder];
        const Bandwidth demand = request.demand;
        const auto cost = [&](LinkId link) -> double {
            const Bandwidth room = draft_.room(link);
            if (room < demand) return unavailable<double>;
            return space_->prices[link] *
                   (1 + (crowding_surcharge * (demand / room)) + (route_noise * draw()));
        };
        const double budget =
            std::isinf(allowance) ? allowance : allowance * request.value / demand.mbps();
        if (space_->finder.find(request, budget, cost)) draft_.add(bidder, space_->finder.route());
    }

    /// A place in `losers_`, which favours those of most merit.
    std::size_t draw_loser() {
        const double place = draw();
        return static_cast<std::size_t>(place * place * place *
                                        static_cast<double>(losers_.size()));
    }

    /// Evicts the weakest of a random sample of the link's users. The sample grows with their
    /// number, since on a busy link most are far too valuable to lose.
    void evict_from(LinkId link) {
        const std::span<const BidderId> users = draft_.users(link);
        if (users.empty()) return;
        BidderId weakest = users[below(users.size())];
        for (std::size_t more = std::min<std::size_t>(users.size() / 6, 16); more > 0; --more)
            weakest = std::max(weakest, users[below(users.size())], space_->by_merit());
        draft_.remove(weakest);
    }

    /// Takes a route that is cheap and has most of the room, and evicts until the bidder fits.
    void force_in(BidderId bidder) {
        const Request& request = auction_->requests[bidder];
        const Bandwidth demand = request.demand;
        const auto cost = [&](LinkId link) -> double {
            if (auction_->available[link] < demand) return unavailable<double>;
            const double lacking = std::max(0.0, 1 - (draft_.room(link) / demand));
            return space_->prices[link] * (1 + (eviction_surcharge * lacking * draw()));
        };
        if (!space_->finder.find(request, unavailable<double>, cost)) return;
        for (const LinkId link : space_->finder.route()) {
            while (draft_.room(link) < demand) {
                if (draft_.edits().size() >= most_evictions) return;
                evict_from(link);
            }
        }
        draft_.add(bidder, space_->finder.route());
    }

    /// Evicts along a random walk, so that the evicted bids can use each other's capacity.
    void evict_nearby() {
        const BidderId bidder = space_->ranked[below(space_->ranked.size())];
        const std::vector<NodeId>& terminals = auction_->requests[bidder].terminals;
        NodeId node = terminals[below(terminals.size())];
        for (std::size_t left = 2 + below(longest_walk - 1); left > 0; --left) {
            const std::span<const Arc> arcs = auction_->network->arcs_from(node);
            if (arcs.empty()) return;
            const Arc arc = arcs[below(arcs.size())];
            evict_from(arc.link);
            if (draw() < 0.5) node = arc.neighbour;
        }
    }

    /// The most valuable evicted bids may evict others in turn. Otherwise a valuable bid could
    /// hardly ever move, since its other routes are never free all at once.
    void force_back() {
        const auto lost = [&](const Draft::Edit& edit) -> Money {
            return draft_.serves(edit.bidder) ? 0 : auction_->requests[edit.bidder].value;
        };
        for (std::size_t turn = 0; turn < longest_chain; ++turn) {
            const std::span<const Draft::Edit> edits = draft_.edits();
            const auto most_valuable = std::ranges::max_element(edits, {}, lost);
            if (most_valuable == edits.end() || lost(*most_valuable) == 0) return;
            force_in(most_valuable->bidder);
        }
    }

    /// Offers the free capacity to the evicted bids and to a contiguous range of `losers_`.
    void recreate() {
        turns_.clear();
        const auto line_up = [&](BidderId bidder) -> void {
            if (draft_.serves(bidder)) return;
            // Large bids go a little earlier, since small ones can still use the gaps.
            const double size = std::sqrt(std::sqrt(auction_->requests[bidder].demand.mbps()));
            turns_.push_back({space_->merit[bidder] * size * (1 + (order_noise * draw())), bidder});
        };
        for (const Draft::Edit& edit : draft_.edits()) line_up(edit.bidder);
        const std::size_t count = std::min(losers_per_step, losers_.size());
        const std::size_t first = std::min(draw() < 0.5 ? 0 : draw_loser(), losers_.size() - count);
        for (const BidderId bidder : std::span{losers_}.subspan(first, count)) line_up(bidder);
        std::ranges::sort(turns_, [](const Turn& a, const Turn& b) -> bool {
            return a.priority > b.priority || (a.priority == b.priority && a.bidder < b.bidder);
        });
        // The prices are only a guide, and a poor one where a link holds few bids.
        const double allowance = draw() < unlimited_share ? unavailable<double> : usual_allowance;
        for (const Turn& turn : turns_) offer(turn.bidder, allowance);
    }

    void settle(Money tolerated_loss) {
        if (draft_.gain() < -tolerated_loss) {
            draft_.undo();
            return;
        }
        for (const auto& [bidder, before] : draft_.edits()) {
            if (draft_.serves(bidder) != before.empty()) continue;
            const auto place = std::ranges::lower_bound(losers_, bidder, space_->by_merit());
            if (before.empty())
                losers_.erase(place);
            else
                losers_.insert(place, bidder);
        }
        draft_.keep();
    }

    SearchSpace* space_;
    const Auction* auction_;
    SearchRandom* random_;
    Draft draft_;
    std::vector<BidderId> losers_; ///< by merit, as of the last step that was kept
    std::vector<Turn> turns_;
};

} // namespace

Allocation anneal(SearchSpace& space, const Allocation& start, SearchBudget budget,
                  SearchRandom& random) {
    return Annealing{space, start, random}.run(budget);
}

} // namespace bidwidth
