#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/exact/program.hpp"
#include "algorithms/routing/auction.hpp"

#include <functional>

namespace bidwidth {

/// Winner determination as an integer program. Its first rows are the links, or the goods.
struct WinnerProgram {
    /// A column that is 1 if this bidder gets this offer.
    struct Bid {
        BidderId bidder;
        std::size_t option;
        ColumnId column;
        Money value;
    };
    /// A column that is 1 if so much of a link is used.
    struct Use {
        ColumnId column;
        Bandwidth amount;
    };

    Program program;
    Money money_per_point = 1; ///< of the objective
    std::vector<Bid> bids;
    LinkBandwidths capacities;
    IdVector<LinkId, std::vector<Use>> uses;
    /// A winner's route in a solution.
    std::function<Route(BidderId, const ColumnValues&)> route_of;

    /// Starts with the rows of the links, in units of `unit`.
    WinnerProgram(LinkBandwidths available, Bandwidth unit);
    void add_use(LinkId link, ColumnId column, Bandwidth amount);
    /// Sets the objective, once all bids are there.
    void scale_objective();
    /// Cbc gives up a whole branch whose best solution overloads a link by less than its tolerance.
    /// This rounds such a link's uses down to a grid, so that an overload is either plain to it, or
    /// hidden from it and left to the caller. Returns whether any link needed that.
    bool coarsen();

private:
    Bandwidth unit_;
};

/// One column for each offer that is within the cap and fits alone.
WinnerProgram winner_program(const BundleAuction& auction);
/// Flows on arcs for the eligible bidders, so that every path and every tree is a solution.
/// Empty if it would be too large to solve, or to build in time. The auction must outlive it.
std::optional<WinnerProgram> winner_program(const Auction& auction, Deadline deadline);

} // namespace bidwidth
