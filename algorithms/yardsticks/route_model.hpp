#pragma once

#include "algorithms/yardsticks/winner_program.hpp"

namespace bidwidth {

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
