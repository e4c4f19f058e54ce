#include "algorithms/routing/greedy/route_greedily.hpp"

#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/graph/lane_search.hpp"
#include "algorithms/graph/path_tracer.hpp"
#include "algorithms/graph/service/need.hpp"

namespace bidwidth {
namespace {

/// The result lasts until this thread's next call.
const NodeCosts<double>& costs_from(NodeId source, const Network& network,
                                    const LinkCosts<double>& costs) {
    thread_local NodeCosts<double> distances;
    if (network.lane_search() == nullptr)
        return distances = Dijkstra<double>{network, costs}.from({&source, 1});
    distances.resize(network.node_count());
    network.lane_search()->run_one(source, costs, distances);
    return distances;
}

} // namespace

bool has_a_lone_bid(const Auction& auction, Payments payments) {
    return auction.requests.size() == 1 && auction.requests[BidderId{0}].is_a_plain_pair() &&
           payments.story() == nullptr;
}

Allocation serve_the_lone_bid(const Auction& auction, const LinkCosts<double>& costs,
                              const BidTerms& terms, Payments payments) {
    constexpr BidderId bidder{0};
    const Network& network = *auction.network;
    const Request& request = auction.requests[bidder];
    if (!is_eligible(auction, request)) return {};
    const auto [source, target] = ends_in_search_order(network, request);
    const NodeCosts<double>& distances = costs_from(source, network, costs);
    if (distances[target] == unavailable<double>) return {};
    const WideFloat ask = terms.ask_at(distances[target]);
    if (WideFloat{terms.value} < ask) return {};

    const auto distance = [&](NodeId node) -> double { return distances[node]; };
    const auto cost = [&](LinkId link) -> double { return costs[link]; };
    PathTracer<double> tracer{network};
    const Route* path = tracer.retrace(source, target, distance, cost);
    if (path == nullptr) path = &tracer.trace(source, target, distance, cost);
    // Without a rival, the critical value is the ask or the reserve.
    const Money payment = std::max(std::min(terms.reserve, terms.value), static_cast<Money>(ask));
    Allocation allocation;
    allocation.push_back(
        {bidder, from_own_source(network, *path, request), payments.of(bidder, payment)});
    return allocation;
}

} // namespace bidwidth
