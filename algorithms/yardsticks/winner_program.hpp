#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/calendar/goods.hpp"
#include "algorithms/routing/auction.hpp"
#include "algorithms/yardsticks/program.hpp"

#include <functional>

namespace bidwidth {

/// Winner determination as an integer program. Its first rows are the links, or the goods.
struct WinnerProgram {
    static constexpr std::size_t most_columns = 2'000'000;

    /// A column that is 1 if this bidder gets this offer.
    struct Bid {
        BidderId bidder;
        std::size_t option;
        ColumnId column;
        Money value;
    };
    /// A column that uses `amount` of a limit if it is 1.
    struct Use {
        ColumnId column;
        std::int64_t amount;
    };
    /// A row that has to hold to the last b/s or ns: a link's capacity, or a path's delay bound.
    struct Limit {
        RowId row;
        std::int64_t most;
        std::int64_t unit; ///< of the row's coefficients
        std::vector<Use> uses{};
    };

    Program program;
    Money money_per_point = 1; ///< per unit of the objective
    std::vector<Bid> bids;
    std::vector<Limit> limits; ///< the links' capacities come first

    /// A winner's route in a solution.
    std::function<Route(BidderId, const ColumnValues&)> route_of;

    /// Starts with the rows of the links, in units of `unit`.
    WinnerProgram(const LinkBandwidths& available, Bandwidth unit);
    /// Adds a limit, and returns its position in `limits`.
    std::size_t add_limit(std::int64_t most, std::int64_t unit);
    void add_use(std::size_t limit, Use use);
    void add_use(LinkId link, ColumnId column, Bandwidth amount) {
        add_use(index_of(link), {column, amount.bps()});
    }
    /// Sets the objective, once all bids are there.
    void scale_objective();
    /// Cbc prunes a whole branch whose best solution exceeds a limit by less than its tolerance.
    /// This rounds such a limit's uses down to a grid, so that an excess is either well above the
    /// tolerance, or invisible to Cbc and left for the caller to check. Returns whether any limit
    /// needed that.
    bool coarsen();
};

/// One column for each offer that is within the cap and fits alone.
WinnerProgram winner_program(const BundleAuction& auction);
/// Flows on arcs for the eligible bidders, so that every path, pair of paths and tree is a
/// solution. Empty if it would be too large to solve, or to build in time. The auction must outlive
/// it.
std::optional<WinnerProgram> winner_program(const Auction& auction, Deadline deadline);
/// The same on a calendar, where a winner's route lists its goods. The goods must outlive it too.
std::optional<WinnerProgram> winner_program(const Auction& auction, const CalendarGoods& goods,
                                            Deadline deadline);

/// For each arc that a route may take, a column that is 1 if it does.
using ArcColumns = std::vector<std::pair<LinkId, ColumnId>>;
/// Charges an arc's column to the capacities that it takes.
using ArcCharger = std::function<void(LinkId link, ColumnId used)>;

/// Adds flows on the arcs that have room, so that where `is_taken` is 1, every path, pair of paths
/// or tree for the request is a solution.
ArcColumns add_route_model(WinnerProgram& model, const Network& network, const LinkBandwidths& room,
                           const Request& request, ColumnId is_taken, const ArcCharger& charge);

/// The request's route in a solution, which may hold loops and spare arcs besides.
Route route_in(const ColumnValues& solution, const ArcColumns& arcs, const Network& network,
               const Request& request);

/// The unit for a program's rows of capacities.
Bandwidth largest_eligible_demand(const Auction& auction);

} // namespace bidwidth
