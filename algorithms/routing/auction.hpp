#pragma once

#include "algorithms/routing/trees/steiner.hpp"

#include <optional>

namespace bidwidth {

/// A bid. The terminals are public, the demand and the value private.
struct Request {
    std::vector<NodeId> terminals; ///< distinct; the first is the source
    Bandwidth demand;
    Money value = 0;
};

/// In the order that breaks ties: the earlier bidder wins them.
using Requests = IdVector<BidderId, Request>;

/// One sale of the capacity that a network has left. The network must outlive it.
struct Auction {
    const Network* network = nullptr;
    LinkBandwidths available;
    Requests requests;
    Bandwidth max_demand; ///< the public cap on one request
    MoneyPerMbps reserve = 0;
    TreeRules trees{};
};

struct Award {
    BidderId bidder;
    Route route;
    std::optional<Money> payment; ///< empty when payments were skipped
};

/// The winners, in the order in which they were chosen. Everyone else pays nothing.
using Allocation = std::vector<Award>;

enum class Payments : bool { skip, compute };

/// Throws std::invalid_argument unless the auction is one that the mechanisms are defined on.
void validate(const Auction& auction);

/// The largest of the oracle factors of the auction's requests.
double oracle_factor(const Auction& auction);

/// The least that a winner pays.
Money reserve_price(const Auction& auction, const Request& request);
bool meets_reserve(const Auction& auction, const Request& request);

} // namespace bidwidth
