#include "algorithms/graph/service/bounded_path.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "algorithms/graph/trees/steiner.hpp"
#include "algorithms/yardsticks/winner_program.hpp"

#include <map>

namespace bidwidth {
namespace {

/// The columns and rows of one bidder's route.
class RouteModel {
public:
    RouteModel(WinnerProgram& model, const Network& network, const LinkBandwidths& room,
               const Request& request, const ArcCharger& charge)
        : model_{&model}, network_{&network}, room_{&room}, request_{&request}, charge_{&charge} {}

    ArcColumns add(ColumnId wins) && {
        const Service service = request_->service;
        // Two paths are one flow of two units, unless each has a delay bound to meet.
        const bool has_two_flows = service.is_protected && service.is_bounded();
        add_flow(wins, service.is_protected && !has_two_flows ? 2 : 1);
        if (has_two_flows) add_flow(wins, 1);
        if (service.is_protected) keep_paths_apart();
        return std::move(arcs_);
    }

private:
    using Balances = std::vector<IdVector<NodeId, RowId>>;

    /// If `wins` is 1, sends `units` of flow to each receiver. Shared arcs are charged once.
    void add_flow(ColumnId wins, double units) {
        const Network& network = *network_;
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

    /// Flow conservation: outflow plus delivery is at most inflow, at each node but the source.
    Balances add_balances(ColumnId wins, double units) const {
        Program& program = model_->program;
        Balances balances;
        for (const NodeId receiver : std::span{request_->terminals}.subspan(1)) {
            IdVector<NodeId, RowId>& rows = balances.emplace_back(network_->node_count());
            for (const NodeId node : rows.ids()) {
                if (node != request_->terminals.front()) rows[node] = program.row_limits.add(0);
            }
            program.columns[wins].entries.push_back({rows[receiver], units});
        }
        return balances;
    }

    bool is_of_use(NodeId from, Arc arc) const {
        const Network& network = *network_;
        const NodeId source = request_->terminals.front();
        if ((*room_)[arc.link] < request_->demand || arc.neighbour == source) return false;
        return !request_->service.is_bounded() ||
               least_delay(network, source, from) + network.delay(arc.link) +
                       least_delay(network, arc.neighbour, request_->terminals.back()) <=
                   request_->service.max_delay;
    }

    void add_arc(NodeId from, Arc arc, const Balances& balances) {
        Program& program = model_->program;
        const ColumnId used = program.columns.add({.whole = true});
        arcs_.emplace_back(arc.link, used);
        (*charge_)(arc.link, used);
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
                used_once.try_emplace(std::min(link, network_->opposite(link)));
            if (is_new) row->second = model_->program.row_limits.add(1);
            model_->program.columns[used].entries.push_back({row->second, 1});
        }
    }

    WinnerProgram* model_;
    const Network* network_;
    const LinkBandwidths* room_;
    const Request* request_;
    const ArcCharger* charge_;
    ArcColumns arcs_;
};

} // namespace

ArcColumns add_route_model(WinnerProgram& model, const Network& network, const LinkBandwidths& room,
                           const Request& request, ColumnId is_taken, const ArcCharger& charge) {
    return RouteModel{model, network, room, request, charge}.add(is_taken);
}

Route route_in(const ColumnValues& solution, const ArcColumns& arcs, const Network& network,
               const Request& request) {
    std::vector<LinkId> links;
    for (const auto& [link, column] : arcs) {
        if (solution[column] > 0.5) links.push_back(link);
    }
    if (request.service.is_plain()) return tree_within(network, links, request.terminals);
    LinkBandwidths room(network.links().size());
    for (const LinkId link : links) room[link] = request.demand;
    return fewest_hops(network, room, request, request.demand).value();
}

Bandwidth largest_eligible_demand(const Auction& auction) {
    Bandwidth largest = Bandwidth::from_bps(1);
    for (const Request& request : auction.requests) {
        if (is_eligible(auction, request)) largest = std::max(largest, request.demand);
    }
    return largest;
}

// Winner determination on a network, as flows on arcs.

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
