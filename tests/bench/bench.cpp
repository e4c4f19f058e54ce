// Times the product beside the literal Figure 4, in one run. docs/performance.md has the figures.
#include "algorithms/routing/cspf.hpp"
#include "algorithms/routing/greedy1.hpp"
#include "reference/figure4.hpp"
#include "sim/engine/mechanisms.hpp"
#include "sim/input/scenario_reader.hpp"
#include "support/auctions.hpp"
#include "support/files.hpp"
#include "support/steiner_files.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/task_arena.h>

#include <chrono>
#include <numeric>

using namespace test;

namespace {

Instance load(const std::string& name) {
    const auto market =
        load_scenario(shared_file("bench/" + name), {}, mechanism_names()).scenario.market;
    const auto network = std::make_shared<const Network>(market.topology.network);
    Instance instance{{network.get(), network->capacities(), {}, market.max_demand}, network};
    for (const auto& bidder : std::get<ListedBidders>(market.bidders))
        instance.requests.add(bidder.request);
    return instance;
}

template <class Work>
double seconds(int threads, const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    tbb::task_arena{threads}.execute(work);
    return std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count();
}

void print_welfare() {
    fmt::print("{:26}{:>8}{:>9}{:>14}   (welfare over the LP bound)\n", "", "cspf", "greedy1",
               "greedy1-fill");
    for (const auto& row : read_csv(shared_file("bench/bounds.csv"))) {
        const auto auction = load(row.at("scenario"));
        const auto share = [&](const Allocation& allocation) {
            return welfare_of(auction, allocation) / std::stod(row.at("lp_bound"));
        };
        fmt::print("{:26}{:8.3f}{:9.3f}{:14.3f}\n", row.at("scenario"), share(cspf(auction)),
                   share(greedy1(auction, StopRule::paper, Payments::skip)),
                   share(greedy1(auction, StopRule::fill, Payments::skip)));
    }
}

void print_times() {
    const auto auction = load("germany50-B20.yaml");
    const double literal = seconds(
        1, [&] { reference::figure4_in_doubles(auction, StopRule::paper, Payments::skip); });
    fmt::print("\ngermany50-B20: the literal allocation takes T = {:.2f} s\n", literal);
    for (const auto stop : {StopRule::paper, StopRule::fill}) {
        for (const auto& [payments, threads] :
             {std::pair{Payments::skip, 1}, {Payments::compute, 1}, {Payments::compute, 2}}) {
            const double time =
                seconds(threads, [&, charge = payments] { greedy1(auction, stop, charge); });
            fmt::print("{:13}{:14}{} thread(s) {:8.3f} s  T / {:.3g}\n",
                       stop == StopRule::paper ? "greedy1" : "greedy1-fill",
                       payments == Payments::skip ? "allocation" : "with payments", threads, time,
                       literal / time);
        }
    }
}

void print_trees() {
    fmt::print("\nSteiner instances of PACE 2018\n");
    for (const auto& [name, rules] : std::vector<std::pair<std::string, TreeRules>>{
             {"exact, up to 12 terminals", {TreeOracle::exact}},
             {"mehlhorn", {TreeOracle::mehlhorn}},
             {"robins-zelikovsky 3", {TreeOracle::robins_zelikovsky, 3}},
             {"robins-zelikovsky 4", {TreeOracle::robins_zelikovsky, 4}}}) {
        std::vector<double> excess;
        double time = 0;
        for (const auto& file : steiner_files()) {
            if (rules.oracle == TreeOracle::exact && file.terminals.size() > 12) continue;
            Route tree;
            time += seconds(
                1, [&, &chosen = rules] { tree = steiner_tree(chosen, file.problem()).value(); });
            excess.push_back(100 * (cost_of(tree, file.costs) / file.optimum - 1));
        }
        const auto count = static_cast<double>(excess.size());
        fmt::print("{:28}excess {:5.2f}% mean, {:5.2f}% worst; {:7.2f} ms mean\n", name,
                   std::reduce(excess.begin(), excess.end()) / count, std::ranges::max(excess),
                   1000 * time / count);
    }

    auto auction = load("germany50-B20.yaml");
    auction.requests =
        random_instance(1, {.bidders = 1000, .nodes = 50, .largest_group = 8}).requests;
    Requests groups;
    for (auto request : auction.requests) {
        request.demand = mbps(10 * request.demand.mbps());
        if (request.terminals.size() > 2 && groups.size() < 500) groups.add(request);
    }
    auction.requests = groups;
    auction.trees.oracle = TreeOracle::mehlhorn;
    const double literal = seconds(
        1, [&] { reference::figure4_in_doubles(auction, StopRule::paper, Payments::skip); });
    fmt::print("500 groups on germany50 at B = 20: literal mehlhorn {:.3f} s\n", literal);
    for (const auto& [name, oracle] : {std::pair{"mehlhorn", TreeOracle::mehlhorn},
                                       {"auto", TreeOracle::automatic},
                                       {"robins-zelikovsky", TreeOracle::robins_zelikovsky},
                                       {"exact", TreeOracle::exact}}) {
        auction.trees.oracle = oracle;
        Allocation allocation;
        const double time =
            seconds(1, [&] { allocation = greedy1(auction, StopRule::paper, Payments::skip); });
        fmt::print("{:28}{:.4f} s, literal / {:.3g}; welfare {:.0f}\n", name, time, literal / time,
                   welfare_of(auction, allocation));
    }
}

} // namespace

int main() try {
    print_trees();
    print_welfare();
    print_times();
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
