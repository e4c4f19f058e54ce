#pragma once

#include "algorithms/core/choice.hpp"
#include "algorithms/graph/distances.hpp"
#include "algorithms/graph/path_tracer.hpp"
#include "algorithms/graph/service/service_oracle.hpp"
#include "algorithms/graph/trees/steiner.hpp"
#include "algorithms/graph/trees/terminal_distances.hpp"
#include "algorithms/routing/greedy/bid_book.hpp"

namespace bidwidth {

/// Line 4 of Figure 4, for paths, pairs of paths and trees. Callers pass the same prices until they
/// expire().
///
/// An approximate tree can get cheaper when a price rises or a link is taken away. Ranked by that,
/// a larger demand could earn a better place under fill. So a group's quote never falls when its
/// demand grows, and its route costs no more than its quote.
template <class Price>
class Router {
public:
    Router(const Auction& auction, const BidBook& book);

    Distances<Price>& distances() { return distances_; }
    Quote<Price> ask_oracle(const BidBook::Entry& bid, const LinkPrices<Price>& prices);
    /// The bid's route in search order, which must exist. It is valid until the next call.
    const Route& route(const BidBook::Entry& bid, const LinkPrices<Price>& prices);
    /// The path of a pair, if the last search from its source, however old, proves it the cheapest.
    const Route* route_without_search(const BidBook::Entry& bid, const LinkPrices<Price>& prices);
    void expire() { distances_.expire(); }

private:
    Quote<Price> quote_service(const BidBook::Entry& bid, const LinkPrices<Price>& prices);
    Price spanning_quote(std::span<const NodeId> terminals, Bandwidth demand,
                         const LinkPrices<Price>& prices);
    void search_from(std::span<const NodeId> sources, Bandwidth demand,
                     const LinkPrices<Price>& prices);
    /// Robins and Zelikovsky on the links that every demand fits on. Leaves the tree in `tree_`.
    Price loss_contracting_cost(std::span<const NodeId> terminals, const LinkPrices<Price>& prices);

    const Auction* auction_;
    const BidBook* book_;
    Distances<Price> distances_;
    PathTracer<Price> tracer_;
    ServiceOracle<Price> service_oracle_;
    TerminalDistances<Price> among_terminals_;
    std::vector<Query> queries_;
    Route tree_;
};

} // namespace bidwidth
