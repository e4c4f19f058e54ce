#include "algorithms/online/learned_links.hpp"

#include "algorithms/graph/reachability.hpp"

#include <array>

namespace bidwidth {
namespace {

// Chosen on generated networks and workloads, by a random search for the most welfare.
constexpr double opening_route_level = 3; ///< at b = 10; the links of a usual route share it
constexpr double widest_b_that_opens_lower = 20;
constexpr double lowest_price_level = 0.004;
constexpr double highest_price_level = 1e3;
constexpr double steepness_at_b10 = 2.8;
constexpr double steepness_power = 0.25;
constexpr double slack_at_b1 = 0.45; ///< the target utilization is 1 - this / sqrt(b)

/// The mean hop count over an even sample of pairs of nodes.
double usual_hops(const Network& network) {
    const std::size_t stride = 1 + (network.node_count() / 12);
    const LinkBandwidths& capacities = network.capacities();
    double hops = 0;
    double pairs = 0;
    for (std::size_t from = 0; from < network.node_count(); from += stride) {
        for (std::size_t to = from + 1; to < network.node_count(); to += stride) {
            const std::array ends{static_cast<NodeId>(from), static_cast<NodeId>(to)};
            const std::optional<Route> route =
                fewest_hops(network, capacities, ends, Bandwidth::from_bps(1));
            hops += route ? static_cast<double>(route->size()) : 0;
            pairs += route ? 1 : 0;
        }
    }
    return pairs > 0 ? hops / pairs : 1;
}

} // namespace

LearnedLinks::LearnedLinks(const Auction& auction) : max_demand_{auction.max_demand} {
    constexpr double most_steepness = 20;
    const double level_at_b10 = opening_route_level / usual_hops(*auction.network);
    for (const Link& link : auction.network->links()) {
        const double b = link.capacity / max_demand_;
        links_.add({link.capacity,
                    std::min(most_steepness, steepness_at_b10 * std::pow(b / 10, steepness_power)),
                    1 - (slack_at_b1 / std::sqrt(std::max(1.0, b))),
                    level_at_b10 * std::sqrt(10 / std::clamp(b, 1.0, widest_b_that_opens_lower))});
    }
}

void LearnedLinks::see(std::span<const Bandwidth> loads, const Scarcity& scarcity) {
    for (const LinkId id : links_.ids()) {
        LinkState& link = links_[id];
        if (link.load != loads[index_of(id)]) set_load(link, loads[index_of(id)]);
        link.opening = scarcity.limited(link.level * link.growth * link.root, index_of(id),
                                        link.load / link.capacity, 0, 1);
    }
}

void LearnedLinks::set_load(LinkState& link, Bandwidth load) const {
    link.load = load;
    link.offset = 1 + static_cast<double>(load.bps()) +
                  (0.3 * static_cast<double>(std::min(max_demand_, link.capacity).bps()));
    link.growth = std::exp(link.steepness * ((load / link.capacity) - link.target));
    // The root makes an empty link nearly free, whatever its level.
    link.root = std::sqrt(link.offset / static_cast<double>(link.capacity.bps()));
}

IdVector<LinkId, LinkShape> LearnedLinks::shapes() const {
    IdVector<LinkId, LinkShape> shapes(links_.size());
    for (const LinkId id : links_.ids()) {
        const LinkState& link = links_[id];
        shapes[id] = {link.opening, link.steepness / static_cast<double>(link.capacity.bps()),
                      link.offset};
    }
    return shapes;
}

void LearnedLinks::list_opening_costs(const LinkBandwidths& available, Bandwidth demand,
                                      LinkCosts<double>& costs) const {
    constexpr std::array<double, 2> surcharge{0, unavailable<double>}; // in place of a branch
    costs.resize(links_.size());
    for (const LinkId link : links_.ids())
        costs[link] = links_[link].opening + surcharge[available[link] < demand ? 1 : 0];
}

void LearnedLinks::learn(const Auction& auction, const Allocation& allocation, double rate) {
    thread_local LinkBandwidths kept; // reused to avoid allocations
    LinkBandwidths& sold = kept;
    sold.assign(links_.size(), {});
    for (const Award& award : allocation) {
        for (const LinkId link : award.route) sold[link] += auction.requests[award.bidder].demand;
    }
    for (const LinkId id : links_.ids()) {
        LinkState& link = links_[id];
        if (link.load + auction.available[id] != link.capacity) continue;
        const double excess = ((link.load + sold[id]) / link.capacity) - link.target;
        link.level = std::clamp(link.level * std::exp(rate * excess), lowest_price_level,
                                highest_price_level);
    }
}

} // namespace bidwidth
