#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/core/story.hpp"

namespace bidwidth {

/// The clock's parameters. They must not depend on the bids' values.
struct ClockRules {
    double opening_price = 1e-9; ///< for a unit on a link
    double step = 0.02;          ///< the least relative price rise of the most overloaded link
};

/// An ascending auction in which values decide only who leaves: deferred acceptance, after Milgrom
/// and Segal. A winner would have seen the same quotes with any winning bid, so the highest is its
/// critical value. A quote is the demand times the price of the route's overloaded links, or that
/// of the cheapest route if it is less.
class PriceClock {
public:
    struct Bid {
        BidderId bidder;
        Bandwidth demand;
        double units; ///< a quote is this times the route's price
        Money value;
        Money payment; ///< its reserve, or its highest quote
    };
    struct Use {
        LinkId link;
        std::int64_t times = 1; ///< the load on the link, in multiples of the demand

        bool operator==(const Use&) const = default;
    };
    /// Bids that hold the same links. The last are quoted first.
    struct Holding {
        std::vector<Use> uses;
        std::vector<Bid> bids{};
    };

    /// A link without supply is unavailable, and nobody may hold it. The story may be null.
    PriceClock(const LinkBandwidths& supply, ClockRules rules, Story* story);

    void enter(Holding& holding, const Bid& bid);
    /// Raises the prices of the most overloaded links. Returns false once all bids fit.
    bool tick();

    const LinkCosts<double>& prices() const { return prices_; }
    double price_of(const Holding& holding) const;
    /// Whether the holding has a link whose price just rose and that is still overloaded.
    bool is_pressed(const Holding& holding) const;
    /// Quotes the holding's bids for as long as is_pressed() holds. Each bid drops out, stays, or
    /// moves to `cheapest`.
    void call(Holding& holding, Holding& cheapest);

private:
    __extension__ using Load = __int128;
    struct LinkState {
        Load excess = 0; ///< load minus supply, in b/s
        double per_supply = 0;
        bool is_raised = false;

        double overload() const { return static_cast<double>(excess) * per_supply; }
    };

    void add_load(const Holding& holding, std::int64_t bps);
    double worst_overload(const Holding& holding, const Holding& except, Bandwidth added) const;
    double next_step();
    double price_of_overloaded_links(const Holding& holding) const;
    void note_leaver(const Holding& holding, Bandwidth demand);

    void trace_quote(const Bid& bid, Money quote);
    void trace_tick();

    ClockRules rules_;
    Story* story_;
    Story::Step tick_; ///< the current one, for the story
    LinkCosts<double> traced_prices_;
    IdVector<LinkId, LinkState> links_;
    LinkCosts<double> prices_;
    double highest_price_;
    double step_boost_ = 1;
    double shed_ = 0; ///< the overload removed by drop-outs since the last tick
};

} // namespace bidwidth
