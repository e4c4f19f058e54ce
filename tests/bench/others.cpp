#include "algorithms/schemes/monotone_fptas.hpp"
#include "bench/measure.hpp"
#include "sim/engine/network/venue.hpp"
#include "sim/plugin/catalogue.hpp"
#include "support/knapsack_files.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

namespace test {
namespace {

/// The textbook table of bidders x supply, a row at a time.
std::int32_t plain_table(const KnapsackFile& file) {
    std::vector<std::int32_t> row(file.problem.supply + 1);
    std::vector<std::int32_t> next = row;
    for (const BidderId bidder : file.bids.ids()) {
        const auto value = static_cast<std::int32_t>(*file.bids[bidder]);
        const auto quantity = static_cast<std::size_t>(file.problem.quantities[bidder]);
        std::copy_n(row.begin(), quantity, next.begin());
        for (std::size_t room = quantity; room < row.size(); ++room)
            next[room] = std::max(row[room], row[room - quantity] + value);
        row.swap(next);
    }
    return row.back();
}

Cost measure_program(const Strings& arguments, int threads = 1) {
    return measure(
        [&] {
            if (const auto exit = program(arguments); exit.status != 0)
                throw std::runtime_error{exit.err};
        },
        1, threads);
}

} // namespace

void measure_knapsack() {
    for (const Amount scale : {1, 1'000'000}) {
        for (const auto& file : knapsack_files(scale)) {
            if ((file.bids.size() > 100) != (scale == 1)) continue;
            const Cost cost = measure(
                [&] { monotone_fptas(exact_problem(file.problem, 2e9), file.bids, 0.1); }, 2);
            fmt::print("{:38}x {:<8}{:7.3f} s{:6.0f} MB", file.name, scale, cost.seconds,
                       cost.megabytes);
            if (scale == 1) {
                const Cost table = measure(
                    [&] {
                        if (plain_table(file) != file.optimum)
                            throw std::logic_error{"the plain table is wrong"};
                    },
                    3);
                fmt::print("; {:.1f} plain tables of {:.3f} s", cost.seconds / table.seconds,
                           table.seconds);
            }
            fmt::print("\n");
        }
    }
}

void measure_plugins() {
    // It reads its input in blocks and answers each line at once, so nearly all the time is ours.
    constexpr int rounds = 2000;
    std::string bidders;
    std::string answer;
    for (int bid = 0; bid < 200; ++bid) {
        bidders += fmt::format(
            "  - {{id: b{}, terminals: [Seattle, Atlanta], demand: {}.25, value: {}.0625}}\n", bid,
            10 + (bid % 40), bid);
        if (bid % 2 == 0)
            answer += fmt::format(R"({}{{"id": "b{}", "route": [0, 1, 2, 3], "payment": 1.5}})",
                                  bid == 0 ? "" : ", ", bid);
    }
    const Folder folder;
    const std::string line = "topology: {links: [{from: Seattle, to: a}, {from: a, to: b}, {from: "
                             "b, to: c}, {from: c, to: Atlanta}]}\n";
    const auto scenario =
        load_scenario(folder.write("s.yaml", line + "B: 200\nbidders:\n" + bidders), {}).scenario;
    const Catalogue catalogue{
        {{"mine",
          "exec perl -e '$| = 1; <STDIN>; print $ARGV[0], \"\\n\" while <STDIN>' '{\"winners\": [" +
              answer + "]}'"}}};
    const Seller seller = catalogue.mechanism_for({"mine", "mine"})
                              .seller_for(*scenario.network(), scenario.settings);
    Venue venue{*scenario.network(), 1};
    venue.advance();
    const Round round = venue.round();
    seller(round, Payments::compute);
    const Cost cost = measure(
        [&] {
            for (int turn = 0; turn < rounds; ++turn) seller(round, Payments::compute);
        },
        3);
    fmt::print("a round of 200 bids and 100 winners through a plug-in: {:.3f} ms\n",
               1000 * cost.seconds / rounds);
}

void measure_runs() {
    const Folder folder;
    for (const std::string arrivals : {"100000", "1000000"}) {
        const Cost cost =
            measure_program({"run", project_file("scenarios/erlang.yaml"), "-m", "greedy1-fill",
                             "--set", "rounds=" + arrivals, "--out", folder / arrivals});
        fmt::print("{:>8} arrivals, with all logs: {:.1f} s, {:.1f} MB\n", arrivals, cost.seconds,
                   cost.megabytes);
    }
    for (const auto& [repeat, threads] : {std::pair{250, 2}, {2500, 1}, {2500, 2}}) {
        const Cost cost = measure_program({"sweep", project_file("scenarios/data-centre.yaml"),
                                           "-m", "greedy1,greedy1-fill", "--vary", "B=2,3",
                                           "--repeat", std::to_string(repeat), "--out",
                                           folder / fmt::format("{}-{}", repeat, threads)},
                                          threads);
        fmt::print("{:>8} small runs on {} thread(s): {:.0f} runs a second, {:.1f} MB\n",
                   4 * repeat, threads, 4 * repeat / cost.seconds, cost.megabytes);
    }
}

} // namespace test
