// Long runs with an auction at each arrival, as whole processes on one thread.
#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/graph/reachability.hpp"
#include "bench/measure.hpp"
#include "sim/engine/workload.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>
#include <fmt/os.h>
#include <nlohmann/json.hpp>

namespace test {
namespace {

constexpr int million = 1'000'000;

std::string germany50() {
    return shared_file("bench/lasting/germany50-B20.yaml");
}

Strings at_each_arrival(int arrivals, const std::string& bidders) {
    return {"round_length=0", fmt::format("rounds={}", arrivals), "bidders=" + bidders};
}

std::string generated(const std::string& amount) {
    return "{generate: {" + amount +
           ", demand: {uniform: [100, 1000]}, duration: {exponential: 10}, "
           "value_per_volume: {lognormal: [0, 0.75]}}}";
}

Cost cost_of_run(const Folder& folder, const std::string& mechanism, const Strings& assignments,
                 const Strings& options = {}, int repeats = 3) {
    Strings words{BIDWIDTH_PROGRAM_FILE, "run", germany50(), "-m", mechanism,
                  "--threads",           "1",   "-q"};
    for (const auto& assignment : assignments) words.insert(words.end(), {"--set", assignment});
    words.insert(words.end(), options.begin(), options.end());
    Cost best{HUGE_VAL, 0};
    for (int repeat = 0; repeat < repeats; ++repeat) {
        std::filesystem::remove_all(folder / "out");
        best =
            std::ranges::min(best, measure_process(words, folder / "printed"), {}, &Cost::seconds);
    }
    return best;
}

NetworkMarket market_of_a_million() {
    const auto overrides = parse_assignments(at_each_arrival(million, generated("load: 1")));
    return *load_scenario(germany50(), overrides).scenario.network();
}

void write_log(const NetworkMarket& market, int rows, const std::string& file) {
    auto log = fmt::output_file(file);
    log.print("id,terminals,demand,value,arrival,duration\n");
    const Workload workload = make_workload(market, 1);
    for (int row = 0; row < rows; ++row) {
        const Bidder bidder = workload().value();
        const auto& [terminals, demand, value, reserve, service] = bidder.request;
        log.print("{},{} {},{},{:.2f},{:.6f},{:.4f}\n", bidder.name,
                  market.topology.nodes[terminals[0]].name,
                  market.topology.nodes[terminals[1]].name, demand.mbps(), value,
                  bidder.arrival.units(), bidder.duration.units());
    }
}

/// An operator's log of bookings, with three dates, a unit and a class in each row.
void write_dated_log(const NetworkMarket& market, const std::string& file) {
    auto log = fmt::output_file(file);
    log.print("id,class,source,target,Bandwidth,Submitted,Start,End\n");
    const auto date = [](int minutes) {
        const int day = minutes / 1440;
        return fmt::format("2031-{:02}-{:02} {:02}:{:02}", 1 + (day / 28), 1 + (day % 28),
                           minutes / 60 % 24, minutes % 60);
    };
    const Workload workload = make_workload(market, 1);
    Dice dice(1);
    for (int row = 0; row < million; ++row) {
        const std::vector<NodeId> ends = workload().value().request.terminals;
        const int start = (row / 3) + dice.between(60, 6000);
        log.print("r{},{},{},{},{} Gbps,{},{},{}\n", row, row % 3 == 0 ? "gold" : "silver",
                  market.topology.nodes[ends[0]].name, market.topology.nodes[ends[1]].name,
                  dice.between(1, 10) / 10.0, date(row / 3), date(start),
                  date(start + dice.between(10, 600)));
    }
}

void measure_plain_searches(const NetworkMarket& market) {
    const Network& network = market.topology.network;
    Dice dice(1);
    LinkCosts<double> costs;
    for (std::size_t link = 0; link < network.links().size(); ++link)
        costs.add(dice.between(100, 1000));
    const Workload workload = make_workload(market, 1);
    std::vector<std::vector<NodeId>> pairs(million);
    for (auto& pair : pairs) pair = workload().value().request.terminals;
    Dijkstra<double> search{network, costs};
    const auto show = [&](const char* name, const auto& one) {
        const Cost cost = measure([&] { std::ranges::for_each(pairs, one); }, 2);
        fmt::print("a million plain searches, {}: {:.2f} T\n", name, cost.seconds / unit_of_time());
    };
    show("by Dijkstra", [&](const auto& pair) { search.between(pair[0], pair[1]); });
    show("for the fewest hops",
         [&](const auto& pair) { fewest_hops(network, network.capacities(), pair, {}); });
}

void compare_with_networkx(const NetworkMarket& market, const Folder& folder, Cost ours) {
    const int winners = nlohmann::json::parse(read_file(folder / "printed"))["runs"][0]["winners"];
    std::string links = "from,to,capacity\n";
    for (const Link& link : market.topology.network.links())
        links += fmt::format("{},{},{}\n", market.topology.nodes[link.from].name,
                             market.topology.nodes[link.to].name, link.capacity.mbps());
    const Cost theirs = measure_process({"python3", project_file("tests/bench/networkx_loop.py"),
                                         folder.write("links.csv", links), folder / "log.csv"},
                                        folder / "printed");
    fmt::print("  NetworkX takes {:.1f} times as long, and accepts {} where we accept {}\n",
               theirs.seconds / ours.seconds, std::stoi(read_file(folder / "printed")), winners);
}

void measure_writing(const NetworkMarket& market, const Folder& folder) {
    constexpr int rows = 192'000;
    write_log(market, rows, folder / "log.csv");
    const Strings replay = at_each_arrival(rows, "{file: " + (folder / "log.csv") + '}');
    for (const std::string mechanism : {"cspf", "greedy1-adaptive"}) {
        const double alone = cost_of_run(folder, mechanism, replay).seconds;
        fmt::print("192,000 rows under {}: {:.2f} T\n", mechanism, alone / unit_of_time());
        for (const std::string form : {"none", "changes", "rounds"}) {
            const Cost cost = cost_of_run(folder, mechanism, replay,
                                          {"--out", folder / "out", "--set", "link_log=" + form},
                                          form == "rounds" ? 1 : 2);
            fmt::print("  --out with link_log: {}: {:.1f} times that, {} MB of links.csv\n", form,
                       cost.seconds / alone,
                       std::filesystem::file_size(folder / "out/links.csv") / million);
        }
    }
}

void measure_memory_on_kdl(const Folder& folder) {
    const Cost cost =
        cost_of_run(folder, "greedy1-fill",
                    {"topology=" + shared_file("data/zoo/Kdl.gml"), "B=20", "rounds=30",
                     "bidders=" + generated("load: 1"), "sample_payments=40"},
                    {}, 1);
    fmt::print("greedy1-fill on Kdl, with 40 payments in each of 30 rounds: {:.0f} MB\n",
               cost.megabytes);
}

} // namespace

void measure_reading() {
    const Folder folder;
    const NetworkMarket market = market_of_a_million();
    for (const bool is_dated : {false, true}) {
        is_dated ? write_dated_log(market, folder / "log.csv")
                 : write_log(market, million, folder / "log.csv");
        Strings keys = at_each_arrival(1, "{file: " + (folder / "log.csv") + '}');
        if (is_dated)
            keys.emplace_back("classes={gold: {value_per_volume: 3}, default: {value_per_volume: "
                              "{lognormal: [0, 0.5]}}}");
        const Cost cost = cost_of_run(folder, "cspf", keys);
        fmt::print("a million {} rows are read in {:.2f} T and {:.0f} MB\n",
                   is_dated ? "dated" : "numeric", cost.seconds / unit_of_time(), cost.megabytes);
    }
}

void measure_arrivals() {
    const Folder folder;
    measure_memory_on_kdl(folder);
    for (const std::string mechanism :
         {"cspf", "greedy1-fill", "greedy1-adaptive", "calendar-price"}) {
        const double literal = unit_of_time();
        const Cost cost =
            cost_of_run(folder, mechanism, at_each_arrival(million, generated("load: 1")), {},
                        mechanism == "calendar-price" ? 1 : 3);
        fmt::print("a million arrivals under {}: {:.2f} T\n", mechanism, cost.seconds / literal);
    }
    const NetworkMarket market = market_of_a_million();
    measure_plain_searches(market);

    write_log(market, million, folder / "log.csv");
    const std::string log = "{file: " + (folder / "log.csv") + '}';
    const Cost replay = cost_of_run(folder, "cspf", at_each_arrival(million, log));
    fmt::print("  and replayed under cspf in {:.2f} T\n", replay.seconds / unit_of_time());
    cost_of_run(folder, "cspf", at_each_arrival(million, log), {"--json"}, 1);
    compare_with_networkx(market, folder, replay);
    measure_writing(market, folder);
}

} // namespace test
