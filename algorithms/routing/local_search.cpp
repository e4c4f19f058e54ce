#include "algorithms/routing/local_search.hpp"

#include "algorithms/routing/greedy/route_greedily.hpp"
#include "algorithms/routing/improve/annealing.hpp"

#include <algorithm>

namespace bidwidth {

Improvement start_from_fill(const Auction& auction, Deadline deadline) {
    const Deadline halfway = part_of_the_time(0.5, deadline);
    Allocation allocation =
        route_greedily(auction, Span::one_below, StopRule::fill, Payments::skip, halfway);
    return {std::move(allocation), has_passed(halfway)};
}

std::uint64_t usual_search_steps(const Auction& auction) {
    // More links mean both more places to mend and more routes to try. More bids than a few
    // hundred mean smaller ones, which the prices pack well.
    const std::uint64_t bids = std::clamp<std::uint64_t>(auction.requests.size(), 50, 200);
    const std::uint64_t links = std::max<std::uint64_t>(auction.available.size(), 1);
    const std::uint64_t counted = std::clamp<std::uint64_t>(links, 14, 100);
    const std::uint64_t wanted = bids * counted * counted / 8;

    // A step is slower on a larger network, with larger groups, and where it needs an exact oracle.
    constexpr std::uint64_t paths_for_an_oracle = 8;
    std::uint64_t paths = 1;
    for (const Request& request : auction.requests)
        paths += request.service.is_plain() ? request.terminals.size() - 1 : paths_for_an_oracle;
    const std::uint64_t paths_per_bid = paths / std::max<std::size_t>(auction.requests.size(), 1);
    const std::uint64_t affordable = 20'000'000 / links / paths_per_bid;
    return std::min(wanted, std::max<std::uint64_t>(affordable, 100));
}

Improvement local_search(const Auction& auction, const Allocation& start, std::uint64_t steps,
                         const RandomSource& random, Deadline deadline) {
    validate(auction);
    // Drawn first, so that every call takes one number from the source.
    const auto seed = static_cast<std::uint64_t>(random() * 0x1p53);

    Improvement best{start};
    for (Award& award : best.allocation) award.payment.reset();
    std::vector<BidderId> eligible;
    for (const BidderId bidder : auction.requests.ids()) {
        if (is_eligible(auction, auction.requests[bidder])) eligible.push_back(bidder);
    }
    if (steps == 0 || start.size() == eligible.size()) return best;

    Improvement found = anneal(auction, eligible, start, steps, seed, deadline);
    best.cut_short = found.cut_short;
    if (welfare_of(auction, found.allocation) >= welfare_of(auction, start))
        best.allocation = std::move(found.allocation);
    return best;
}

} // namespace bidwidth
