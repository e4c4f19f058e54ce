#include "algorithms/yardsticks/relaxation.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// `parts_of(award)` is the bundle that an award would consume.
template <class PartsOf>
Allocation serve_draws(const Relaxation& relaxation, const RandomSource& random, Supplies left,
                       const PartsOf& parts_of) {
    std::vector<std::pair<double, Award>> queue;
    for (const BidderId bidder : relaxation.shares.ids()) {
        double draw = random();
        for (const Relaxation::Share& share : relaxation.shares[bidder]) {
            const bool is_drawn = draw >= 0 && draw < share.fraction;
            draw -= share.fraction;
            queue.emplace_back((is_drawn ? -1 : 0) - share.fraction,
                               Award{bidder, share.route, std::nullopt, share.option});
        }
    }
    IdVector<BidderId, bool> served(relaxation.shares.size());
    std::ranges::stable_sort(queue, {}, &std::pair<double, Award>::first);
    Allocation allocation;
    for (const auto& [rank, award] : queue) {
        const Offer parts = parts_of(award);
        if (served[award.bidder] || !fits(parts, left)) continue;
        served[award.bidder] = true;
        for (const Part& part : parts.bundle) left[part.good] -= part.quantity;
        allocation.push_back(award);
    }
    return allocation;
}

} // namespace

Allocation round_randomly(const Auction& auction, const Relaxation& relaxation,
                          const RandomSource& random) {
    const auto parts_of = [&](const Award& award) -> Offer {
        Offer parts;
        for (const LinkId link : award.route)
            parts.bundle.push_back({link, auction.requests[award.bidder].demand});
        return parts;
    };
    return serve_draws(relaxation, random, auction.available, parts_of);
}

Allocation round_randomly(const BundleAuction& auction, const Relaxation& relaxation,
                          const RandomSource& random) {
    const auto parts_of = [&](const Award& award) -> Offer { return auction.offer_of(award); };
    return serve_draws(relaxation, random, auction.supplies, parts_of);
}

} // namespace bidwidth
