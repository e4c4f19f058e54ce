#include "algorithms/graph/service/bounded_path.hpp"
#include "algorithms/routing/greedy1.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "bench/measure.hpp"
#include "reference/figure4.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "support/steiner_files.hpp"

#include <fmt/format.h>

#include <numeric>

namespace test {
namespace {

const std::string drawn_bids =
    "demand: {uniform: [100, 1000]}, value_per_mbps: {lognormal: [0, 0.75]}}}";

Allocation sell(std::string_view mechanism, const Auction& auction, Payments payments) {
    const Settings settings{
        .payments = payments, .memory_limit = 4e9, .time_limit = std::chrono::minutes{9}};
    const Mechanism& named = mechanism_named(mechanism);
    // Only posted-price reads them, for their patience.
    std::vector<Bidder> bidders(mechanism == "posted-price" ? auction.requests.size() : 0);
    return Seller{named.network.sell, settings, &named.parameters}({auction, bidders}, payments)
        .allocation;
}

double literal_seconds(const Auction& auction) {
    return measure([&] { reference::figure4_in_doubles(auction, StopRule::paper, Payments::skip); },
                   3)
        .seconds;
}

void compare_with_cbc() {
    const auto auction = benchmark("germany50-B5");
    Allocation fill;
    const double seconds = measure([&] { fill = greedy1(auction, StopRule::fill); }, 3).seconds;
    fmt::print("germany50-B5: greedy1-fill with payments reaches {:.0f} in {:.3f} s\n",
               welfare_of(auction, fill), seconds);
    for (const bool from_fill : {false, true}) {
        const auto deadline = std::chrono::steady_clock::now() +
                              std::chrono::milliseconds{std::lround(100'000 * seconds)};
        const Optimum best =
            vcg(auction, from_fill ? fill : Allocation{}, deadline, Payments::skip);
        fmt::print("  Cbc with 100 times as long, {}: {:.0f}\n",
                   from_fill ? "starting from that" : "by itself",
                   welfare_of(auction, best.allocation));
    }
}

} // namespace

double unit_of_time() {
    static const double seconds = [] {
        const double literal = literal_seconds(benchmark("germany50-B20"));
        fmt::print("T, the literal allocation of germany50-B20: {:.2f} s\n", literal);
        return literal;
    }();
    return seconds;
}

void measure_search() {
    const double literal = unit_of_time();
    for (const auto& row : read_csv(shared_file("bench/bounds.csv"))) {
        const std::string name = std::filesystem::path{row.at("scenario")}.stem();
        const auto auction = benchmark(name);
        double welfare = 0;
        const Cost cost = measure(
            [&] { welfare = welfare_of(auction, sell("local-search", auction, Payments::skip)); });
        fmt::print("{:20} local-search reaches {:.3f} of the LP bound in {:.2f} T\n", name,
                   welfare / std::stod(row.at("lp_bound")), cost.seconds / literal);
    }
}

void measure_welfare() {
    const std::vector<std::string_view> mechanisms{
        "cspf",         "greedy1", "greedy1-fill", "greedy1-packing", "greedy2", "greedy3",
        "greedy3-fill", "fptas",   "posted-price", "learned-price",   "rounding"};
    fmt::print("{:20}", "over the LP bound");
    for (const auto name : mechanisms) fmt::print(" {}", name);
    for (const auto& row : read_csv(shared_file("bench/bounds.csv"))) {
        const std::string name = std::filesystem::path{row.at("scenario")}.stem();
        const auto auction = benchmark(name);
        fmt::print("\n{:19}", name);
        for (const auto mechanism : mechanisms) {
            fmt::print(" {:{}.3f}",
                       welfare_of(auction, sell(mechanism, auction, Payments::skip)) /
                           std::stod(row.at("lp_bound")),
                       mechanism.size());
        }
    }
    fmt::print("\n");
    compare_with_cbc();
}

void measure_greedy() {
    const auto small = benchmark("germany50-B20");
    const double literal = unit_of_time();
    struct Timed {
        Cost cost;
        double per_winner;
    };
    const auto time = [&](const std::string& what, std::string_view mechanism,
                          const Auction& auction, Payments payments, int repeats, int threads = 1) {
        std::size_t winners = 0;
        const Cost cost =
            measure([&] { winners = sell(mechanism, auction, payments).size(); }, repeats, threads);
        fmt::print("{:14}{:40}{:9.4f} s  T / {:<8.4g}{:6.1f} MB\n", mechanism, what, cost.seconds,
                   literal / cost.seconds, cost.megabytes);
        return Timed{cost, cost.seconds / static_cast<double>(winners)};
    };
    time("B20, allocation, the first time", "greedy1", small, Payments::skip, 1);
    const Timed at_20 = time("B20, allocation", "greedy1", small, Payments::skip, 500);
    time("B20, payments, 1 thread", "greedy1", small, Payments::compute, 3);
    time("B20, payments, 2 threads", "greedy1", small, Payments::compute, 3, 2);
    time("B20, payments, 2 threads", "greedy1-fill", small, Payments::compute, 3, 2);

    const auto large = benchmark("germany50-B1000");
    const Timed at_100 =
        time("B100, allocation", "greedy1", benchmark("germany50-B100"), Payments::skip, 50);
    const Timed at_1000 = time("B1000, allocation", "greedy1", large, Payments::skip, 5);
    fmt::print("  ten times the bidders and B: {:.1f} times the time, {:.1f} times the memory\n",
               at_1000.cost.seconds / at_100.cost.seconds,
               at_1000.cost.megabytes / at_100.cost.megabytes);
    for (const auto& [bids, repeats] : {std::pair{"germany50-B20", 200}, {"germany50-B1000", 3}}) {
        const Timed wide = time(fmt::format("bids of {} at B = 100,000", bids), "greedy1",
                                benchmark(bids, {"B=100000"}), Payments::skip, repeats);
        fmt::print("  an iteration costs {:.1f} times one at B = 20\n",
                   wide.per_winner / at_20.per_winner);
    }
    time("B1000, payments", "learned-price", large, Payments::compute, 3);
    const auto kdl =
        benchmark("germany50-B20", {"topology=" + shared_file("data/zoo/Kdl.gml"), "B=100",
                                    "bidders={generate: {count: 20000, " + drawn_bids});
    time("Kdl, 20,000 bids, allocation", "greedy1-fill", kdl, Payments::skip, 2);
}

void measure_services() {
    const double literal = unit_of_time();
    // The benchmark numbers the nodes as TopoHub does, whose file has their coordinates.
    const auto located = first_auction(
        project_file("scenarios/latency-promise.yaml"),
        {"topology=" + shared_file("data/node-link/germany50.json"), "direction=shared", "B=1"});
    auto auction = benchmark("germany50-B20");
    LinkDelays delays;
    for (const Link& link : auction.network->links()) {
        const auto arcs = located.network->arcs_from(link.from);
        const auto same = std::ranges::find(arcs, link.to, &Arc::neighbour);
        if (same == arcs.end()) throw std::runtime_error{"the two germany50 differ"};
        delays.add(located.network->delay(same->link));
    }
    const Network network = auction.network->with_delays(delays);
    auction.network = &network;
    for (const auto& [stretch, is_protected] :
         {std::pair{0.0, false}, {1.3, false}, {0.0, true}, {2.0, true}}) {
        for (Request& request : auction.requests) {
            const Delay least =
                least_delay(network, request.terminals.front(), request.terminals.back());
            request.service = {stretch > 0 ? delay_from_ms(stretch * least.ms())
                                           : Delay::unlimited(),
                               is_protected};
        }
        for (const auto* const mechanism : {"greedy1", "greedy1-fill"}) {
            std::size_t winners = 0;
            const double seconds =
                measure([&] { winners = sell(mechanism, auction, Payments::skip).size(); }, 5)
                    .seconds;
            fmt::print("{:14}stretch {:3}, protected {:5}: {:4} winners in T / {:.4g}\n", mechanism,
                       stretch, is_protected, winners, literal / seconds);
        }
    }
}

void measure_trees() {
    for (const auto& [name, rules] : std::vector<std::pair<std::string, TreeRules>>{
             {"exact, up to 12 terminals", {TreeOracle::exact}},
             {"mehlhorn", {TreeOracle::mehlhorn}},
             {"robins-zelikovsky 3", {TreeOracle::robins_zelikovsky, 3}},
             {"robins-zelikovsky 4", {TreeOracle::robins_zelikovsky, 4}}}) {
        std::vector<double> excess;
        double seconds = 0;
        for (const auto& file : steiner_files()) {
            if (rules.oracle == TreeOracle::exact && file.terminals.size() > 12) continue;
            Route tree;
            seconds +=
                measure(
                    [&, &chosen = rules] { tree = steiner_tree(chosen, file.problem()).value(); },
                    3)
                    .seconds;
            excess.push_back(100 * (cost_of(tree, file.costs) / file.optimum - 1));
        }
        const auto count = static_cast<double>(excess.size());
        fmt::print("{:28}excess {:5.2f}% mean, {:5.2f}% worst; {:7.2f} ms mean\n", name,
                   std::reduce(excess.begin(), excess.end()) / count, std::ranges::max(excess),
                   1000 * seconds / count);
    }

    auto auction =
        benchmark("germany50-B20",
                  {"bidders={generate: {count: 500, group_size: {uniform: [3, 8]}, " + drawn_bids});
    auction.trees.oracle = TreeOracle::mehlhorn;
    const double literal = literal_seconds(auction);
    fmt::print(
        "500 groups on germany50 at B = 20: the literal allocation with mehlhorn takes {:.3f} s\n",
        literal);
    for (const auto& [name, oracle] : {std::pair{"mehlhorn", TreeOracle::mehlhorn},
                                       {"auto", TreeOracle::automatic},
                                       {"robins-zelikovsky", TreeOracle::robins_zelikovsky},
                                       {"exact", TreeOracle::exact}}) {
        auction.trees.oracle = oracle;
        Allocation allocation;
        const double seconds =
            measure([&] { allocation = greedy1(auction, StopRule::paper, Payments::skip); }, 2)
                .seconds;
        fmt::print("{:28}{:.4f} s, literal / {:.3g}; welfare {:.0f}\n", name, seconds,
                   literal / seconds, welfare_of(auction, allocation));
    }
}

} // namespace test
