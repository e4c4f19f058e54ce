// Winner determination on a network, as flows on arcs.
#include "algorithms/exact/winner_program.hpp"
#include "algorithms/routing/service/least_delays.hpp"
#include "algorithms/routing/service/need.hpp"
#include "algorithms/routing/trees/tree_shape.hpp"

#include <map>

namespace bidwidth {
namespace {

using ArcColumns = std::vector<std::pair<LinkId, ColumnId>>;

/// The columns and rows of one bidder's route.
class RouteModel {
public:
    RouteModel(WinnerProgram& model, const Auction& auction, const Request& request)
        : model_{&model}, auction_{&auction}, request_{&request} {}

    ArcColumns add(ColumnId wins) && {
        const Service service = request_->service;
        // Two paths are one flow of two units, unless each has a delay to keep.
        const bool has_two_flows = service.is_protected && service.is_bounded();
        add_flow(wins, service.is_protected && !has_two_flows ? 2 : 1);
        if (has_two_flows) add_flow(wins, 1);
        if (service.is_protected) keep_paths_apart();
        return std::move(arcs_);
    }

private:
    using Balances = std::vector<IdVector<NodeId, RowId>>;

    /// So many units flow to each receiver of a winner, on arcs that the winner pays for once.
    void add_flow(ColumnId wins, double units) {
        const Network& network = *auction_->network;
        const Balances balances = add_balances(wins, units);
        const std::size_t first_arc = arcs_.size();
        for (const NodeId from : network.nodes()) {
            for (const Arc arc : network.arcs_from(from)) {
                if (is_of_use(from, arc)) add_arc(from, arc, balances);
            }
        }
        const std::int64_t bound = request_->service.max_delay.ns();
        if (!request_->service.is_bounded() || bound == 0) return;
        const std::size_t limit = model_->add_limit(bound, bound);
        for (const auto& [link, used] : std::span{arcs_}.subspan(first_arc)) {
            if (network.delay(link) > Delay{})
                model_->add_use(limit, {used, network.delay(link).ns()});
        }
    }

    /// What leaves a node, and what it receives, is at most what enters. The source has no row.
    Balances add_balances(ColumnId wins, double units) const {
        Program& program = model_->program;
        Balances balances;
        for (const NodeId receiver : std::span{request_->terminals}.subspan(1)) {
            IdVector<NodeId, RowId>& rows = balances.emplace_back(auction_->network->node_count());
            for (const NodeId node : rows.ids()) {
                if (node != request_->terminals.front()) rows[node] = program.row_limits.add(0);
            }
            program.columns[wins].entries.push_back({rows[receiver], units});
        }
        return balances;
    }

    bool is_of_use(NodeId from, Arc arc) const {
        const Network& network = *auction_->network;
        const NodeId source = request_->terminals.front();
        if (auction_->available[arc.link] < request_->demand || arc.neighbour == source)
            return false;
        return !request_->service.is_bounded() ||
               least_delay(network, source, from) + network.delay(arc.link) +
                       least_delay(network, arc.neighbour, request_->terminals.back()) <=
                   request_->service.max_delay;
    }

    void add_arc(NodeId from, Arc arc, const Balances& balances) {
        Program& program = model_->program;
        const ColumnId used = program.columns.add({.whole = true});
        arcs_.emplace_back(arc.link, used);
        model_->add_use(arc.link, used, request_->demand);
        for (const IdVector<NodeId, RowId>& rows : balances) {
            ColumnId flow = used;
            if (balances.size() > 1) {
                const RowId within_use = program.row_limits.add(0);
                program.columns[used].entries.push_back({within_use, -1});
                flow = program.columns.add({.entries = {{within_use, 1}}});
            }
            program.columns[flow].entries.push_back({rows[arc.neighbour], -1});
            if (from != request_->terminals.front())
                program.columns[flow].entries.push_back({rows[from], 1});
        }
    }

    void keep_paths_apart() const {
        std::map<LinkId, RowId> used_once;
        for (const auto& [link, used] : arcs_) {
            const auto [row, is_new] =
                used_once.try_emplace(std::min(link, auction_->network->opposite(link)));
            if (is_new) row->second = model_->program.row_limits.add(1);
            model_->program.columns[used].entries.push_back({row->second, 1});
        }
    }

    WinnerProgram* model_;
    const Auction* auction_;
    const Request* request_;
    ArcColumns arcs_;
};

/// A solution may hold loops and spare arcs besides.
Route route_within(const Network& network, const std::vector<LinkId>& links,
                   const Request& request) {
    if (request.service.is_plain()) return tree_within(network, links, request.terminals);
    LinkBandwidths room(network.links().size());
    for (const LinkId link : links) room[link] = request.demand;
    return fewest_hops(network, room, request, request.demand).value();
}

} // namespace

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
        if (!fewest_hops(*auction.network, auction.available, request, request.demand)) continue;
        model.bids.push_back(
            {bidder, 0, model.program.columns.add({.whole = true}), request.value});
        arcs[bidder] = RouteModel{model, auction, request}.add(model.bids.back().column);
    }
    model.scale_objective();
    model.route_of = [&auction, arcs = std::move(arcs)](BidderId bidder,
                                                        const ColumnValues& values) -> Route {
        std::vector<LinkId> links;
        for (const auto& [link, column] : arcs[bidder]) {
            if (values[column] > 0.5) links.push_back(link);
        }
        return route_within(*auction.network, links, auction.requests[bidder]);
    };
    return model;
}

} // namespace bidwidth
