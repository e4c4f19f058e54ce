#include "algorithms/routing/auction.hpp"

#include "algorithms/core/choice.hpp"

namespace bidwidth {
namespace {

void require(bool holds, const char* otherwise) {
    if (!holds) throw std::invalid_argument{otherwise};
}

bool in_range(Bandwidth bandwidth) {
    return bandwidth > Bandwidth{} && bandwidth <= Bandwidth::max();
}

bool in_range(Money money) {
    return money >= 0 && money <= max_value;
}

void validate(const Request& request, const Network& network, const TreeRules& trees) {
    require(in_range(request.demand), "a demand is not between 1 b/s and 1 Eb/s");
    require(in_range(request.value), "a value is not between 0 and 1e100");
    require(request.terminals.size() >= 2, "a request needs two terminals or more");
    require(request.terminals.size() == 2 ||
                is_affordable(trees, network, request.terminals.size()),
            "a group is too large for the tree oracle");
    require(request.terminals.size() == 2 || request.service.is_plain(),
            "a group can have neither a delay bound nor protection");
    require(!request.service.is_bounded() || network.has_delays(),
            "a request has a delay bound, but the network has no delays");
    require(request.service.max_delay >= Delay{}, "a delay bound is negative");
    for (const NodeId terminal : request.terminals) {
        require(index_of(terminal) < network.node_count(), "a terminal is not in the network");
        require(std::ranges::count(request.terminals, terminal) == 1, "a terminal is repeated");
    }
}

} // namespace

void validate(const Auction& auction) {
    require(auction.network != nullptr, "the auction has no network");
    const LinkBandwidths& capacities = auction.network->capacities();
    require(auction.available.size() == capacities.size(),
            "`available` needs one entry for each link");
    // One test of the sign serves all links. Unsigned, since a wrong amount may overflow.
    std::uint64_t signs = 0;
    for (const LinkId link : capacities.ids()) {
        const auto available = static_cast<std::uint64_t>(auction.available[link].bps());
        signs |= available | (static_cast<std::uint64_t>(capacities[link].bps()) - available);
    }
    require(signs >> 63U == 0, "a link's available bandwidth is not between 0 and its capacity");
    require(in_range(auction.max_demand), "max_demand is not between 1 b/s and 1 Eb/s");
    require(in_range(auction.reserve), "the reserve is not between 0 and 1e100");
    require(auction.trees.component_size >= 3 &&
                auction.trees.component_size <= largest_component_size,
            "the component size is not between 3 and 6");
    for (const Request& request : auction.requests)
        validate(request, *auction.network, auction.trees);
}

double oracle_factor(const Auction& auction) {
    double factor = 1;
    for (const Request& request : auction.requests) {
        factor = std::max(factor,
                          oracle_factor(auction.trees, *auction.network, request.terminals.size()));
    }
    return factor;
}

Money welfare_of(const Auction& auction, const Allocation& allocation) {
    Money welfare = 0;
    for (const Award& award : allocation) welfare += auction.requests[award.bidder].value;
    return welfare;
}

bool is_eligible(const Auction& auction, const Request& request) {
    return request.demand <= auction.max_demand && meets_reserve(auction, request);
}

Money reserve_price(const Auction& auction, const Request& request) {
    return std::max(auction.reserve * request.demand.mbps(), request.reserve);
}

bool meets_reserve(const Auction& auction, const Request& request) {
    return covers(request.value, reserve_price(auction, request));
}

} // namespace bidwidth
