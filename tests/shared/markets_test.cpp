#include "algorithms/schemes/monotone_fptas.hpp"
#include "support/checks.hpp"
#include "support/knapsack_files.hpp"
#include "support/program.hpp"

#include <fmt/format.h>

using namespace test;

TEST_SUITE_BEGIN("shared");

TEST_CASE("the FPTAS is within epsilon of the published knapsack optima, whatever the unit" *
          unless_sanitized()) {
    for (const Amount scale : {1, 1'000'000}) {
        for (const auto& file : knapsack_files(scale)) {
            CAPTURE(file.name);
            const bool is_large = file.bids.size() > 100;
            if (is_large && scale > 1) continue;
            for (const double epsilon : is_large ? std::vector{0.1} : std::vector{0.5, 0.1, 0.01}) {
                const auto outcome =
                    monotone_fptas(exact_problem(file.problem, 2e9), file.bids, epsilon);
                double welfare = 0;
                Amount sold = 0;
                for (const auto& winner : outcome.value()) {
                    welfare += *file.bids[winner.bidder];
                    sold += file.problem.quantities[winner.bidder];
                    CHECK(winner.payment <= file.bids[winner.bidder]);
                }
                CHECK(sold <= file.problem.supply);
                CHECK(welfare >= (1 - epsilon) * file.optimum);
                CHECK(welfare <= file.optimum);
            }
        }
    }
}

TEST_CASE("on the CATS files every mechanism is feasible, within its ratio, and below the bound") {
    for (const auto& file : files_in(shared_file("data/cats"))) {
        for (const std::string supply : {"1", "4"}) {
            CAPTURE(file);
            const std::string scenario =
                fmt::format("market: combinatorial\ntime_limit: 0.3\nbound: true\nsupply: "
                            "{}\nbidders: {{file: '{}'}}",
                            supply, file);
            const bool has_xor = contains(Run::of_text(scenario).text("scenario.yaml"), "xor");
            const auto run = Run::of_text(
                scenario, {"-m", has_xor ? "greedy2,vcg,rounding"
                                         : "greedy2,vcg,rounding,greedy3,greedy3-fill"});
            for (const auto& good : run.links())
                CHECK(std::stoi(good.at("load")) <= std::stoi(supply));
            for (const auto& round : run.rounds()) {
                const double welfare = std::stod(round.at("welfare"));
                CHECK(welfare <= std::stod(round.at("upper_bound")));
                if (round.at("mechanism").starts_with("greedy"))
                    CHECK(welfare * std::stod(round.at("guarantee")) >=
                          std::stod(round.at("upper_bound")));
            }
        }
    }
}
