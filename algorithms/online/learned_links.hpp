#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/online/scarcity.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// The link prices of greedy1-adaptive, in units of the usual value. Each link has a level, which
/// rises while its utilization is above its target, and falls otherwise. Scarcity limits the price.
class LearnedLinks {
public:
    /// For all auctions of the same network and max_demand.
    explicit LearnedLinks(const Auction& auction);

    /// Sets the loads before an auction. Call it before the functions below.
    void see(std::span<const Bandwidth> loads, const Scarcity& scarcity);

    IdVector<LinkId, LinkShape> shapes() const;
    /// The opening prices of those shapes, for a request of `demand`.
    void list_opening_costs(const LinkBandwidths& available, Bandwidth demand,
                            LinkCosts<double>& costs) const;
    /// Moves the levels by the loads after a sale, but not those of links that are down.
    void learn(const Auction& auction, const Allocation& allocation, double rate);

private:
    struct LinkState {
        Bandwidth capacity;
        double steepness;
        double target; ///< a share of the capacity
        double level;
        // These follow from the load, which changes on few links between two auctions.
        Bandwidth load = Bandwidth::from_bps(-1);
        double offset = 0;
        double growth = 0;
        double root = 0;
        double opening = 0;
    };

    void set_load(LinkState& link, Bandwidth load) const;

    Bandwidth max_demand_;
    IdVector<LinkId, LinkState> links_;
};

} // namespace bidwidth
