#include "algorithms/core/extended.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "algorithms/yardsticks/winner_program.hpp"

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

Relaxation relax(const BundleAuction& auction, Deadline deadline) {
    const WinnerProgram model = winner_program(auction);
    Relaxation result{{}, IdVector<BidderId, std::vector<Relaxation::Share>>(auction.bids.size())};
    if (model.bids.empty()) return result;
    LinearSolver solver;
    result.bound.cut_short = !solver.solve(model.program, deadline);

    // The dual objective: the supplies at their prices, plus each bidder's best surplus.
    const auto price_of = [&](const Part& part) -> Extended {
        return solver.price_of(static_cast<RowId>(part.good)) * model.money_per_point *
               (part.quantity / auction.max_quantity);
    };
    Extended bound = 0;
    for (const GoodId good : auction.supplies.ids())
        bound += price_of({good, auction.supplies[good]});
    IdVector<BidderId, Extended> surpluses(auction.bids.size());
    for (const WinnerProgram::Bid& bid : model.bids) {
        Extended surplus = bid.value;
        for (const Part& part : auction.bids[bid.bidder].offers[bid.option].bundle)
            surplus -= price_of(part);
        surpluses[bid.bidder] = std::max(surpluses[bid.bidder], surplus);
        if (const double fraction = solver.value_of(bid.column); fraction > 0) {
            result.shares[bid.bidder].push_back({fraction, {}, bid.option});
        }
    }
    for (const Extended surplus : surpluses) bound += surplus;
    result.bound.value = static_cast<Money>(bound) * bound_margin;
    return result;
}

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
