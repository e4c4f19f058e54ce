#pragma once

#include "algorithms/core/choice.hpp"
#include "algorithms/online/learned_links.hpp"

namespace bidwidth {

/// Where an auction stands in its run. Times are in any one unit.
struct Timing {
    struct Stay {
        double length = 0;       ///< until an auction can resell its capacity; may be infinite
        bool is_last_try = true; ///< whether it leaves if it loses
    };

    double now = 0;
    double round_length = 0; ///< 0 if there is an auction at each arrival
    IdVector<BidderId, Stay> stays{};
    LinkBandwidths loads{}; ///< a link is down if load + available differs from its capacity
};

/// Greedy-1 with fill, at link prices in money that save room for better bids to come. It learns
/// only from loads and from bidders that have won or left, so a bid never moves its own price.
/// Truthful in demand, duration and value. Call sell() in every round of a run, even one without
/// bids.
class AdaptiveGreedy {
public:
    Allocation sell(const Auction& auction, const Timing& timing, SaleOptions options = {});

private:
    /// A geometric mean, which no single bid can move far, over the recent past.
    class TypicalValue {
    public:
        void add(double number);
        void fade(double factor) { weight_ *= factor; }
        std::optional<double> get() const { return mean_; }

    private:
        std::optional<double> mean_log_;
        std::optional<double> mean_;
        double weight_ = 0;
    };

    double usual_stay(const Timing& timing) const;
    /// A stay's length, as a multiple of the usual stay.
    double counted_stay(double stay, const Timing& timing) const;
    BidTerms terms_of(BidderId bidder, const Auction& auction, const Timing& timing) const;
    Allocation sell_at_learned_prices(const Auction& auction, const Timing& timing,
                                      SaleOptions options) const;
    void learn_from_bids(const Auction& auction, const Timing& timing, const Allocation& allocation,
                         double stays_passed);
    void learn_from_loads(const Auction& auction, const Timing& timing,
                          const Allocation& allocation, double stays_passed);

    std::optional<double> start_; ///< when it first learned from a bid
    double last_round_ = 0;
    bool flows_last_ = false; ///< whether any bid was to outlast its round
    TypicalValue finite_stay_;
    TypicalValue density_;              ///< per Mb/s and usual stay
    std::optional<LearnedLinks> links_; ///< empty until start_ is set
    std::optional<Scarcity> scarcity_;  ///< likewise
    double median_mbps_ = 0;            ///< of the capacities
};

} // namespace bidwidth
