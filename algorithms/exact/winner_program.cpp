#include "algorithms/exact/winner_program.hpp"

#include "algorithms/routing/search/reachability.hpp"
#include "algorithms/routing/trees/tree_shape.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bidwidth {
namespace {

using ArcColumns = std::vector<std::pair<LinkId, ColumnId>>;

/// One unit flows to each receiver of a winner, on arcs that the winner pays for once.
ArcColumns add_flows(WinnerProgram& model, const Auction& auction, const Request& request,
                     ColumnId wins) {
    Program& program = model.program;
    const Network& network = *auction.network;
    // What leaves a node, and what it receives, is at most what enters. The source has no row.
    std::vector<IdVector<NodeId, RowId>> balances;
    for (const NodeId receiver : std::span{request.terminals}.subspan(1)) {
        IdVector<NodeId, RowId>& rows = balances.emplace_back(network.node_count());
        for (const NodeId node : network.nodes()) {
            if (node != request.terminals.front()) rows[node] = program.row_limits.add(0);
        }
        program.columns[wins].entries.push_back({rows[receiver], 1});
    }

    ArcColumns arcs;
    for (const NodeId from : network.nodes()) {
        for (const Arc arc : network.arcs_from(from)) {
            if (auction.available[arc.link] < request.demand ||
                arc.neighbour == request.terminals.front())
                continue;
            const ColumnId used = program.columns.add({.whole = true});
            arcs.emplace_back(arc.link, used);
            model.add_use(arc.link, used, request.demand);
            for (const IdVector<NodeId, RowId>& rows : balances) {
                ColumnId flow = used;
                if (balances.size() > 1) {
                    const RowId within_use = program.row_limits.add(0);
                    program.columns[used].entries.push_back({within_use, -1});
                    flow = program.columns.add({.entries = {{within_use, 1}}});
                }
                program.columns[flow].entries.push_back({rows[arc.neighbour], -1});
                if (from != request.terminals.front())
                    program.columns[flow].entries.push_back({rows[from], 1});
            }
        }
    }
    return arcs;
}

} // namespace

WinnerProgram::WinnerProgram(LinkBandwidths available, Bandwidth unit)
    : capacities{std::move(available)}, uses(capacities.size()), unit_{unit} {
    for (const Bandwidth capacity : capacities) program.row_limits.add(capacity / unit);
}

void WinnerProgram::add_use(LinkId link, ColumnId column, Bandwidth amount) {
    uses[link].push_back({column, amount});
    program.columns[column].entries.push_back({static_cast<RowId>(link), amount / unit_});
}

void WinnerProgram::scale_objective() {
    Money largest = 0;
    for (const Bid& bid : bids) largest = std::max(largest, bid.value);
    if (largest > 0) money_per_point = largest / objective_scale;
    for (const Bid& bid : bids) program.columns[bid.column].objective = bid.value / money_per_point;
}

bool WinnerProgram::coarsen() {
    constexpr std::int64_t grid = 1 << 16;
    bool changed = false;
    for (const LinkId link : uses.ids()) {
        const Bandwidth capacity = capacities[link];
        std::int64_t step = capacity.bps();
        for (const Use& use : uses[link]) step = std::gcd(step, use.amount.bps());
        if (uses[link].empty() || (capacity.bps() / step <= grid && unit_.bps() / step <= grid))
            continue;
        changed = true;
        const auto row = static_cast<RowId>(link);
        program.row_limits[row] = 1;
        for (const Use& use : uses[link]) {
            std::ranges::find(program.columns[use.column].entries, row, &Program::Entry::row)
                ->coefficient = std::floor(use.amount / capacity * grid) / grid;
        }
    }
    return changed;
}

WinnerProgram winner_program(const BundleAuction& auction) {
    validate(auction);
    WinnerProgram model{auction.supplies, auction.max_quantity};
    for (const BidderId bidder : auction.bids.ids()) {
        const std::vector<Offer>& offers = auction.bids[bidder].offers;
        std::vector<Program::Entry> at_most_one;
        if (offers.size() > 1) at_most_one.push_back({model.program.row_limits.add(1), 1});
        for (std::size_t option = 0; option < offers.size(); ++option) {
            const Offer& offer = offers[option];
            if (!auction.within_cap(offer) || !fits(offer, auction.supplies)) continue;
            const ColumnId column =
                model.program.columns.add({.entries = at_most_one, .whole = true});
            model.bids.push_back({bidder, option, column, offer.value});
            for (const Part& part : offer.bundle) model.add_use(part.good, column, part.quantity);
        }
    }
    model.scale_objective();
    model.route_of = [](BidderId, const ColumnValues&) -> Route { return {}; };
    return model;
}

std::optional<WinnerProgram> winner_program(const Auction& auction, Deadline deadline) {
    constexpr std::size_t most_columns = 2'000'000;
    std::size_t receivers = 0;
    Bandwidth largest = Bandwidth::from_bps(1);
    for (const Request& request : auction.requests) {
        receivers += request.terminals.size() - 1;
        if (is_eligible(auction, request)) largest = std::max(largest, request.demand);
    }
    if (2 * receivers * auction.available.size() > most_columns) return std::nullopt;

    WinnerProgram model{auction.available, largest};
    IdVector<BidderId, ArcColumns> arcs(auction.requests.size());
    for (const BidderId bidder : auction.requests.ids()) {
        const Request& request = auction.requests[bidder];
        if (has_passed(deadline)) return std::nullopt;
        if (!is_eligible(auction, request)) continue;
        if (!fewest_hops(*auction.network, auction.available, request.terminals, request.demand))
            continue;
        model.bids.push_back(
            {bidder, 0, model.program.columns.add({.whole = true}), request.value});
        arcs[bidder] = add_flows(model, auction, request, model.bids.back().column);
    }
    model.scale_objective();
    model.route_of = [&auction, arcs = std::move(arcs)](BidderId bidder,
                                                        const ColumnValues& values) -> Route {
        std::vector<LinkId> links;
        for (const auto& [link, column] : arcs[bidder]) {
            if (values[column] > 0.5) links.push_back(link);
        }
        return tree_within(*auction.network, links, auction.requests[bidder].terminals);
    };
    return model;
}

} // namespace bidwidth
