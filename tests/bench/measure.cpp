#include "bench/measure.hpp"

#include "sim/engine/simulation.hpp"
#include "sim/engine/workload.hpp"
#include "sim/formats/text/words.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "support/files.hpp"
#include "support/scenarios.hpp"

#include <oneapi/tbb/task_arena.h>

#include <chrono>
#include <fstream>
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace test {
namespace {

double status_megabytes(const std::string& key) {
    std::ifstream status{"/proc/self/status"};
    double kilobytes = 0;
    for (std::string word; status >> word;) {
        if (word == key) status >> kilobytes;
    }
    return kilobytes / 1024;
}

} // namespace

Cost measure(const std::function<void()>& work, int repeats, int threads) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    std::ofstream{"/proc/self/clear_refs"} << "5"; // resets the peak
    const double before = status_megabytes("VmRSS:");
    double best = HUGE_VAL;
    tbb::task_arena{threads}.execute([&] {
        for (int repeat = 0; repeat < repeats; ++repeat) {
            const auto start = std::chrono::steady_clock::now();
            work();
            best = std::min(
                best,
                std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count());
        }
    });
    return {best, status_megabytes("VmHWM:") - before};
}

Cost measure_process(const std::vector<std::string>& words, const std::string& output) {
    // Under GNU time, since a child of this process would start with its peak.
    std::string command = "/usr/bin/time -f %M -o " + shell_word(output + ".peak");
    for (const auto& word : words) command += ' ' + shell_word(word);
    command += " > " + shell_word(output);
    Cost cost = measure([&] {
        // NOLINTNEXTLINE(bugprone-command-processor): each word is quoted
        if (std::system(command.c_str()) != 0) throw std::runtime_error{"failed: " + command};
    });
    cost.megabytes = std::stod(read_file(output + ".peak")) / 1024;
    return cost;
}

std::vector<Override> parse_assignments(const std::vector<std::string>& assignments) {
    std::vector<Override> overrides;
    overrides.reserve(assignments.size());
    for (const auto& assignment : assignments)
        overrides.push_back(parse_override("--set", assignment));
    return overrides;
}

Scenario bench_scenario(const std::string& file, const std::vector<std::string>& assignments) {
    return load_scenario(shared_file("bench/" + file), parse_assignments(assignments)).scenario;
}

Money net_welfare_of(const Scenario& scenario, const Mechanism& mechanism) {
    RunLog no_log;
    return simulate(scenario, mechanism, no_log).totals.net_welfare.total();
}

Instance first_auction(const std::string& scenario, const std::vector<std::string>& assignments) {
    const auto market = *load_scenario(scenario, parse_assignments(assignments)).scenario.network();
    const auto network = std::make_shared<const Network>(market.topology.network);
    Instance instance{{network.get(), network->capacities(), {}, market.max_demand}, network};
    const auto workload = make_workload(market, 1);
    while (const auto bidder = workload()) instance.requests.add(bidder->request);
    return instance;
}

Instance benchmark(const std::string& name, const std::vector<std::string>& assignments) {
    return first_auction(shared_file("bench/" + name + ".yaml"), assignments);
}

Scenario repeated(Scenario scenario, int times, RoundCount overlap) {
    auto& market = std::get<NetworkMarket>(scenario.market);
    PackedBidders::Packer all;
    for (int time = 0; time < times; ++time) {
        const Time shift = Time::from_units(time * (*market.rounds - overlap));
        for (Bidder bidder : std::get<PackedBidders>(market.bidders)) {
            bidder.arrival = bidder.arrival + shift;
            for (auto* const moment : {&bidder.earliest, &bidder.deadline}) {
                if (*moment) *moment = **moment + shift;
            }
            all.add(bidder);
        }
    }
    market.bidders = all.finish();
    *market.rounds *= times;
    return scenario;
}

} // namespace test
