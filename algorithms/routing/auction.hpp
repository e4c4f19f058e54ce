#pragma once

#include "algorithms/core/allocation.hpp"
#include "algorithms/routing/tree_rules.hpp"

#include <stdexcept>

namespace bidwidth {

/// What a pair of terminals may ask of its route, besides room. A group can have neither.
struct Service {
    Delay max_delay = Delay::unlimited(); ///< for each of its paths
    /// Two paths that share no link, each with room for the demand. The route lists the working
    /// path and then the backup.
    bool is_protected = false;

    bool is_bounded() const { return max_delay < Delay::unlimited(); }
    bool is_plain() const { return !is_bounded() && !is_protected; }
    auto operator<=>(const Service&) const = default;
};

/// The exact search for a route within a delay bound exceeded its work limit.
class SearchTooLarge : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A bid. The terminals are public, and the demand and the value are private. Greedy-1 needs the
/// delay bound to be public too, since a looser one may get the same route for less.
struct Request {
    std::vector<NodeId> terminals; ///< distinct; the first is the source
    Bandwidth demand;
    Money value = 0;
    Money reserve = 0; ///< the least that it pays, if the auction's reserve comes to less
    Service service{};

    bool is_a_plain_pair() const { return terminals.size() == 2 && service.is_plain(); }
    bool operator==(const Request&) const = default;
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

/// Throws std::invalid_argument unless the auction is one that the mechanisms are defined on.
void validate(const Auction& auction);

/// The largest of the oracle factors of the auction's requests.
double oracle_factor(const Auction& auction);

Money welfare_of(const Auction& auction, const Allocation& allocation);

/// Whether the request is within max_demand and meets the reserve.
bool is_eligible(const Auction& auction, const Request& request);
/// The least that a winner pays.
Money reserve_price(const Auction& auction, const Request& request);
bool meets_reserve(const Auction& auction, const Request& request);

} // namespace bidwidth
