// Winner determination on a network, as flows on arcs.
#include "algorithms/yardsticks/route_model.hpp"
#include "algorithms/graph/service/need.hpp"

namespace bidwidth {

std::optional<WinnerProgram> winner_program(const Auction& auction, Deadline deadline) {
    std::size_t receivers = 0;
    for (const Request& request : auction.requests) receivers += request.terminals.size() - 1;
    if (2 * receivers * auction.available.size() > WinnerProgram::most_columns) return std::nullopt;

    WinnerProgram model{auction.available, largest_eligible_demand(auction)};
    IdVector<BidderId, ArcColumns> arcs(auction.requests.size());
    for (const BidderId bidder : auction.requests.ids()) {
        const Request& request = auction.requests[bidder];
        if (has_passed(deadline)) return std::nullopt;
        if (!is_eligible(auction, request)) continue;
        if (!fewest_hops(*auction.network, auction.available, request, request.demand)) continue;
        const ColumnId wins = model.program.columns.add({.whole = true});
        model.bids.push_back({bidder, 0, wins, request.value});
        arcs[bidder] = add_route_model(
            model, *auction.network, auction.available, request, wins,
            [&](LinkId link, ColumnId used) -> void { model.add_use(link, used, request.demand); });
    }
    model.scale_objective();
    model.route_of = [&auction, arcs = std::move(arcs)](BidderId bidder,
                                                        const ColumnValues& values) -> Route {
        return route_in(values, arcs[bidder], *auction.network, auction.requests[bidder]);
    };
    return model;
}

} // namespace bidwidth
