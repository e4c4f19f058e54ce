#include "algorithms/routing/greedy/route_greedily.hpp"

#include "algorithms/core/greedy.hpp"
#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/graph/lane_search.hpp"
#include "algorithms/graph/path_tracer.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "algorithms/routing/greedy/greedy_run.hpp"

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

bool has_a_lone_bid(const Auction& auction, SaleOptions options) {
    return auction.requests.size() == 1 && auction.requests[BidderId{0}].is_a_plain_pair() &&
           options.story == nullptr;
}

Allocation serve_the_lone_bid(const Auction& auction, const LinkCosts<double>& costs,
                              const BidTerms& terms, SaleOptions options) {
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
        {bidder, from_own_source(network, *path, request), options.payments.of(bidder, payment)});
    return allocation;
}

Allocation route_greedily(const Auction& auction, Span span, StopRule stop, SaleOptions options,
                          std::optional<Deadline> deadline, double steepness) {
    validate(auction);
    const auto terms = [&](BidderId bidder) -> BidTerms {
        const Request& request = auction.requests[bidder];
        return {request.value, request.demand, reserve_price(auction, request)};
    };
    if (has_a_lone_bid(auction, options) && !deadline) {
        const BidTerms own = terms(BidderId{0});
        thread_local LinkCosts<double> costs; // reused to avoid allocations
        list_opening_costs(auction.available, auction.max_demand, span, stop, own.demand, costs);
        return serve_the_lone_bid(auction, costs, own, options);
    }
    const PriceCurve curve{auction.available, auction.max_demand, span, stop, steepness};
    const BidBook book{auction, stop};
    const auto sell = [&]<class Price>(GreedyRun<Price> run) -> Allocation {
        if (deadline) run.give_up_at(*deadline);
        return allocate_and_charge(run, terms, options);
    };
    // In doubles until they run out of range. Both types round alike, so the choice changes the
    // speed and never the result.
    try {
        if (book.suits_doubles(curve)) return sell(GreedyRun<double>{auction, curve, book});
    } catch (const PriceOverflow&) { // NOLINT(bugprone-empty-catch): done again below
    }
    return sell(GreedyRun<WideFloat>{auction, curve, book});
}

} // namespace bidwidth
