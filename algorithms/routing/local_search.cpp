#include "algorithms/routing/greedy/route_greedily.hpp"
#include "algorithms/routing/improve/searches.hpp"
#include "algorithms/routing/network_mechanisms.hpp"

namespace bidwidth {

namespace {

SearchBudget usual_budget(const Auction& auction) {
    // More links mean both more places to mend and more routes to try. More bids than a few
    // hundred mean smaller ones, which the prices pack well.
    const std::uint64_t bids = std::clamp<std::uint64_t>(auction.requests.size(), 50, 200);
    const std::uint64_t links = std::max<std::uint64_t>(auction.available.size(), 1);
    const std::uint64_t counted = std::clamp<std::uint64_t>(links, 14, 100);
    const std::uint64_t wanted = bids * counted * counted / 8;
    // On a large network the work of a step varies too much to be foreseen.
    if (links > counted) return {wanted, 5e7};

    // A step is slower with larger groups, and where it needs an exact oracle.
    constexpr std::uint64_t paths_for_an_oracle = 8;
    std::uint64_t paths = 1;
    for (const Request& request : auction.requests)
        paths += request.service.is_plain() ? request.terminals.size() - 1 : paths_for_an_oracle;
    const std::uint64_t paths_per_bid = paths / std::max<std::size_t>(auction.requests.size(), 1);
    const std::uint64_t affordable = 20'000'000 / links / paths_per_bid;
    return {std::min(wanted, std::max<std::uint64_t>(affordable, 100))};
}

} // namespace

Improvement start_from_fill(const Auction& auction, Deadline deadline) {
    const Deadline halfway = part_of_the_time(0.5, deadline);
    Allocation allocation =
        route_greedily(auction, Span::one_below, StopRule::fill, Payments::skip, halfway);
    return {std::move(allocation), has_passed(halfway)};
}

SearchSpace::SearchSpace(const Auction& its_auction, std::span<const BidderId> bidders,
                         Deadline deadline)
    : auction{&its_auction}, prices{congestion_prices(its_auction, bidders, deadline)},
      finder{*its_auction.network, prices, deadline}, merit(its_auction.requests.size()) {
    for (const BidderId bidder : bidders) {
        const Request& request = auction->requests[bidder];
        const auto cost = [&](LinkId link) -> double {
            return auction->available[link] < request.demand ? unavailable<double> : prices[link];
        };
        if (!finder.find(request, unavailable<double>, cost)) continue;
        merit[bidder] = request.value / request.demand.mbps() / finder.cost();
        ranked.push_back(bidder);
    }
    std::ranges::sort(ranked, by_merit());
}

Improvement local_search(const Auction& auction, const Allocation& start,
                         std::optional<std::uint64_t> steps, const RandomSource& random,
                         Deadline deadline) {
    validate(auction);
    // Drawn first, so that every call takes one number from the source.
    SearchRandom own_random{random};

    Improvement best{start};
    for (Award& award : best.allocation) award.payment.reset();
    std::vector<BidderId> eligible;
    for (const BidderId bidder : auction.requests.ids()) {
        if (is_eligible(auction, auction.requests[bidder])) eligible.push_back(bidder);
    }
    if (steps == 0 || start.size() == eligible.size()) return best;

    SearchSpace space{auction, eligible, deadline};
    // Overbooking pays where routes are all that has to fit. It packs unequal demands poorly.
    const bool demands_are_equal = std::ranges::all_of(eligible, [&](BidderId bidder) -> bool {
        return auction.requests[bidder].demand == auction.requests[eligible.front()].demand;
    });
    SearchBudget budget = steps ? SearchBudget{*steps} : usual_budget(auction);
    const SearchBudget for_overbooking = steps ? budget : SearchBudget{10 * budget.steps, 5.5e7};
    if (demands_are_equal && !steps) budget.work = 1e7;
    Allocation found = anneal(space, start, budget, own_random);
    if (demands_are_equal) found = overbook(space, found, for_overbooking, own_random);
    best.cut_short = space.finder.out_of_time();
    if (welfare_of(auction, found) >= welfare_of(auction, start))
        best.allocation = std::move(found);
    return best;
}

} // namespace bidwidth
