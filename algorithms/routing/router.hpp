#pragma once

#include "algorithms/routing/bid_book.hpp"
#include "algorithms/routing/link_prices.hpp"

namespace bidwidth {

/// Line 4 of Figure 4: the cheapest route for a bid at the current prices. It remembers its last
/// search, which serves every bid of the same batch that sees the same links.
template <class Price>
class Router {
public:
    explicit Router(const Network& network) : search_{network} {}

    /// Prices the bid's batch, and returns the demands for which `cost` is now exact. For a larger
    /// demand it is a lower bound.
    DemandRange search(const BidBook::Entry& bid, const LinkPrices<Price>& prices) {
        if (bid.batch != batch_ || !demands_.contains(bid.demand)) {
            batch_ = bid.batch;
            demands_ = prices.offer(bid.demand, costs_);
            search_.run(bid.terminals.front(), costs_);
        }
        return demands_;
    }
    /// To be called whenever prices change.
    void forget() { demands_ = {}; }

    // For a bid of the batch that was searched last.
    Price cost(NodeId last_terminal) const { return search_.cost_to(last_terminal); }
    Route route(const BidBook::Entry& bid) {
        return search_.route_to(bid.terminals.back(), costs_);
    }

private:
    PathSearch<Price> search_;
    LinkCosts<Price> costs_;
    BatchId batch_{};
    DemandRange demands_;
};

} // namespace bidwidth
