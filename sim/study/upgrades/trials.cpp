#include "algorithms/graph/service/paths.hpp"
#include "sim/accounts/loss_reasons.hpp"
#include "sim/engine/network_run.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/scenario/network/market_reader.hpp"
#include "sim/study/in_parallel.hpp"
#include "sim/study/upgrades/upgrades.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <set>

namespace bidwidth {
namespace {

class RefusedRoutes {
public:
    RefusedRoutes(const Network& network, Bandwidth step)
        : network_{&network}, capacities_{network.capacities()}, step_{step} {}

    void add(const Venue& venue, const Sale& sale) {
        const Round round = venue.round();
        const LinkBandwidths left = room_left_by(sale, round);
        const std::optional<Calendar> calendar =
            round.calendar != nullptr ? std::optional{calendar_left_by(sale, round)} : std::nullopt;
        IdVector<BidderId, bool> has_won(round.bidders.size());
        for (const Award& award : sale.allocation) has_won[award.bidder] = true;
        for (const BidderId id : has_won.ids()) {
            const Bidder& bidder = venue.waiting()[id];
            if (has_won[id] || bidder.request.demand > round.auction.max_demand ||
                (calendar && !round.window_of(id).is_open()))
                continue;
            const auto first_time = [](const Window& window) -> Interval {
                return window.may_pause() ? window.whole() : window.from(window.earliest);
            };
            add(bidder.request,
                calendar ? calendar->least_room(first_time(round.window_of(id))) : left,
                venue.health());
        }
    }

    std::vector<Candidate> best(std::size_t most) const {
        std::vector<Refusals> all;
        all.reserve(routes_.size());
        for (const auto& [links, refusals] : routes_) all.push_back(refusals);
        std::ranges::stable_sort(all, std::greater{}, &Refusals::value);
        std::vector<Candidate> candidates;
        for (Refusals& one : first_of(all, most)) candidates.push_back(std::move(one.in_order));
        return candidates;
    }

private:
    struct Refusals {
        Candidate in_order;
        /// The value of the refused bids that met several full links, and of all refused bids.
        std::pair<Money, Money> value{};
    };

    void add(const Request& request, const LinkBandwidths& room, const LinkHealth& health) {
        Candidate links;
        std::size_t full = 0;
        for (const LinkId link :
             fewest_hops(*network_, capacities_, request, {}).value_or(Route{})) {
            if (!health.is_up(link)) return; // no upgrade would have helped
            full += room[link] < request.demand ? 1U : 0U;
            if (room[link] < std::max(step_, request.demand))
                links.push_back(std::min(link, network_->opposite(link)));
        }
        if (links.size() < 2) return;
        Refusals& refusals =
            routes_.try_emplace({links.begin(), links.end()}, Refusals{links}).first->second;
        refusals.value.first += full > 1 ? request.value : 0;
        refusals.value.second += request.value;
    }

    const Network* network_;
    LinkBandwidths capacities_;
    Bandwidth step_;
    std::map<std::set<LinkId>, Refusals> routes_;
};

TrialResult trial_with(const Candidate& widened, Bandwidth step, Scenario scenario,
                       const std::vector<Mechanism>& mechanisms) {
    auto& market = std::get<NetworkMarket>(scenario.market);
    Topology& topology = market.topology;
    LinkBandwidths capacities = topology.capacities();
    for (const LinkId link : widened) {
        for (const LinkId arc : {link, topology.network.opposite(link)})
            capacities[arc] = topology.capacity_of(arc) + step;
    }
    topology.set_capacities(capacities);
    if (market.max_demand_fits_the_links) market.max_demand = largest_demand_that_fits(market);
    scenario.settings.payments = Payments::skip;

    TrialResult result;
    if (const std::optional<Bound> bound = hindsight_of(scenario).bound) {
        result.is_cut_short = bound->cut_short;
        if (!bound->cut_short) result.bound = bound->value;
        result.has_an_approximate_bound = bound->is_approximate;
    }
    RunLog no_log;
    for (const Mechanism& mechanism : mechanisms) {
        const RunSummary run = simulate(scenario, mechanism, no_log);
        const RunTotals& totals = run.totals;
        for (const Remark& remark : run.claims.remarks) {
            if (widened.empty() && remark.about == Subject::welfare)
                result.caveats[tag_of(remark.kind) + remark.text].push_back(mechanism.name);
        }
        result.net_welfare.push_back(totals.net_welfare.total());
        result.is_cut_short |= totals.sales_cut_short > 0 || totals.gap > 0;
    }
    return result;
}

} // namespace

std::vector<Candidate> each_link_of(const NetworkMarket& market) {
    const Network& network = market.topology.network;
    std::vector<Candidate> candidates;
    std::map<std::tuple<NodeId, NodeId, Delay>, std::size_t> places;
    for (const std::vector<LinkId>& arcs : NamedLinks{market.topology}.arcs) {
        const Link& link = network.links()[arcs.front()];
        const bool is_turned = link.to < link.from && (!network.directed() || network.is_duplex());
        const auto [place, is_new] =
            places.try_emplace({is_turned ? link.to : link.from, is_turned ? link.from : link.to,
                                market.has_delay_bounds ? network.delay(arcs.front()) : Delay{}},
                               candidates.size());
        if (is_new) candidates.push_back({arcs.front()});
        LinkId& widest = candidates[place->second].front();
        if (link.capacity > network.links()[widest].capacity) widest = arcs.front();
    }
    return candidates;
}

std::vector<Candidate> read_candidates(const std::vector<Value>& lists, const Topology& topology) {
    const NamedLinks links{topology};
    // An id may itself hold the separator.
    const auto parts_of = [&](std::string_view text, char separator) -> Words {
        return links.names.find(std::string{text}) ? Words{text} : split(text, separator);
    };
    std::vector<Candidate> candidates;
    for (const Value& list : lists) {
        for (const std::string_view together : parts_of(list.text(), ',')) {
            Candidate candidate;
            for (const std::string_view name : parts_of(trimmed(together), '+')) {
                const Value id = Value::text(std::string{trimmed(name)}, list.where());
                const LinkId link = links.arcs[links.names.look_up(id, "the candidates")].front();
                if (std::ranges::count(candidate, link) > 0)
                    id.reject("given_twice", "the link {} is in one candidate twice; remove one",
                              id.describe());
                candidate.push_back(link);
            }
            add_unless_known(std::move(candidate), candidates);
        }
    }
    return candidates;
}

void add_unless_known(Candidate candidate, std::vector<Candidate>& candidates) {
    if (std::ranges::none_of(candidates, [&](const Candidate& other) -> bool {
            return std::ranges::is_permutation(other, candidate);
        }))
        candidates.push_back(std::move(candidate));
}

std::vector<Candidate> full_routes_in(const Scenario& scenario, Bandwidth step, std::size_t most) {
    if (most == 0) return {};
    const NetworkMarket& market = *scenario.network();
    RefusedRoutes routes{market.topology.network, step};
    for (NetworkRun run{market, scenario.settings, mechanism_named("cspf")}; run.advance();) {
        const Sale sale = run.sell(Payments::skip);
        if (run.venue().round_number() > scenario.settings.warmup) routes.add(run.venue(), sale);
        run.settle(sale);
    }
    return routes.best(most);
}

std::vector<NodeId> nodes_along(const Candidate& links, const Network& network) {
    const Link& first = network.links()[links.front()];
    const bool has_a_way = network.directed() && !network.is_duplex();
    for (const NodeId start : {first.from, first.to}) {
        std::vector nodes{start};
        for (const LinkId id : links) {
            const Link& link = network.links()[id];
            const bool is_forward = link.from == nodes.back();
            const NodeId next = is_forward ? link.to : link.from;
            if ((!is_forward && (has_a_way || link.to != nodes.back())) ||
                std::ranges::count(nodes, next) > 0)
                break;
            nodes.push_back(next);
        }
        if (nodes.size() > links.size()) return nodes;
    }
    return {};
}

UpgradeTrials try_upgrades(const Scenario& scenario, const std::vector<Mechanism>& mechanisms,
                           const std::vector<Candidate>& candidates, Bandwidth step,
                           const std::function<void()>& on_done) {
    UpgradeTrials trials{scenario.settings.seed, {}, std::vector<TrialResult>(candidates.size())};
    std::mutex reporting;
    in_parallel(candidates.size() + 1, [&](std::size_t next) -> void {
        (next == 0 ? trials.before : trials.after[next - 1]) =
            trial_with(next == 0 ? Candidate{} : candidates[next - 1], step, scenario, mechanisms);
        const std::scoped_lock lock{reporting};
        on_done();
    });
    return trials;
}

} // namespace bidwidth
