#include "algorithms/core/extended.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "algorithms/yardsticks/winner_program.hpp"

#include <algorithm>

namespace bidwidth {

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

} // namespace bidwidth
