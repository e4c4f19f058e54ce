// Revenue from a sample of payments, against runs that compute them all.
#include "sim/mechanisms/payments.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <ranges>

using namespace test;

namespace {

const char* const busy_ring = R"(
topology: {generate: ring, nodes: 6, capacity: 12000}
max_demand: 1000
rounds: 6
warmup: 1
patient_payments: window
failures: {mttf: 4, mttr: 1}
bidders: {generate: {rate: 60, group_size: {uniform: [2, 3]}, demand: {uniform: [100, 1000]}, value_per_mbps: {lognormal: [0, 0.75]}, duration: 2, patience: {uniform: [0, 1]}}}
)";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("the interval of a sample covers the exact revenue, and the estimate is unbiased") {
    const auto auction = random_instance(3, {.b = 20, .bidders = 900});
    for (const StopRule stop : {StopRule::paper, StopRule::fill}) {
        const auto exact = greedy1(auction, stop);
        REQUIRE(exact.size() > 100);
        double revenue = 0;
        for (const auto& award : exact) revenue += award.payment.value();
        const auto guesses = guess_payments(auction, exact);
        int covered = 0;
        double sum = 0;
        for (int seed = 1; seed <= 200; ++seed) {
            Random random(seed, Stream::payment_sample);
            RoundRecord round;
            round.revenue = 0;
            add_revenue(
                sell_with_a_sample([&](SaleOptions) { return Sale{exact}; },
                                   auction.requests.size(), Payments::compute, 40 + (seed % 2),
                                   [&](const Allocation&) { return std::vector{guesses}; }, random),
                round);
            covered +=
                std::abs(*round.revenue - revenue) <= round.revenue_error.margin().value() ? 1 : 0;
            sum += *round.revenue;
        }
        CHECK(covered >= 180);
        CHECK(covered < 200);
        CHECK(sum / 200 == near(revenue, 0.01));
    }
}

TEST_CASE("sampled payments are the exact ones, and the others stay empty") {
    for (const std::string mechanism : {"greedy1-fill", "greedy1-adaptive", "greedy3", "fptas"}) {
        CAPTURE(mechanism);
        const auto exact = Run::of_text(busy_ring, {"-m", mechanism}).bids();
        const auto run = Run::of_text(busy_ring, {"-m", mechanism, "--sample-payments", "5"});
        const auto sampled = run.bids();
        REQUIRE(column(sampled, "route") == column(exact, "route"));
        std::map<std::string, int> charged;
        for (std::size_t row = 0; row < exact.size(); ++row) {
            if (sampled[row].at("won") == "1" && sampled[row].at("payment").empty()) continue;
            CHECK(sampled[row].at("payment") == exact[row].at("payment"));
            charged[sampled[row].at("round")] += std::stoi(sampled[row].at("won"));
        }
        CHECK(std::ranges::max(charged | std::views::values) == 5);
        CHECK_SAYS(run.exit().out, "[sampled_revenue]");
    }
}

TEST_CASE("with failures and a warm-up, both revenues of a study lie in their own intervals") {
    const Folder folder;
    program({"sweep", folder.write("ring.yaml", busy_ring), "-m", "greedy3-fill,posted-price",
             "--vary", "sample_payments=10,1000", "--repeat", "12", "--out", folder / "out"});
    std::map<std::string, std::map<std::string, std::string>> exact;
    const auto runs = read_csv(folder / "out/sweep.csv");
    for (const auto& run : runs) {
        const bool is_exact =
            run.at("sample_payments") == "1000" || run.at("mechanism") == "posted-price";
        CHECK(run.at("revenue_margin").empty() == is_exact);
        if (is_exact && run.at("mechanism") == "greedy3-fill") exact[run.at("seed")] = run;
    }
    for (const std::string figure : {"revenue", "net_revenue"}) {
        int covered = 0;
        for (const auto& run : runs) {
            if (run.at("revenue_margin").empty()) continue;
            const double error =
                std::stod(run.at(figure)) - std::stod(exact.at(run.at("seed")).at(figure));
            covered += std::abs(error) <= std::stod(run.at(figure + "_margin")) ? 1 : 0;
        }
        CHECK(covered >= 10);
    }
}

TEST_CASE("intervals cover the revenue where most payments are 0" * doctest::test_suite("slow") *
          unless_sanitized()) {
    const Folder folder;
    const std::string scenario = folder.write("s.yaml", R"(
topology: abilene
B: 5
max_demand: 1000
rounds: 50
mechanisms: [greedy1-fill]
bidders: {generate: {load: 0.35, demand: {uniform: [100, 1000]}, value_per_volume: {lognormal: [0, 0.75]}, duration: {exponential: 3}}}
)");
    program({"sweep", scenario, "--vary", "sample_payments=1000,2,4,20", "--repeat", "1000",
             "--out", folder / "out"});
    const auto runs = read_csv(folder / "out/sweep.csv");
    const auto exact = column(rows_where(runs, "sample_payments", "1000"), "revenue");
    for (const std::string size : {"2", "4", "20"}) {
        int covered = 0;
        for (const auto& run : rows_where(runs, "sample_payments", size)) {
            const double error =
                std::stod(run.at("revenue")) - std::stod(exact.at(std::stoi(run.at("seed")) - 1));
            CHECK(run.at("revenue_margin") != "0");
            covered += std::abs(error) <= std::stod('0' + run.at("revenue_margin")) + 1e-9 ? 1 : 0;
        }
        CHECK(covered >= 930);
    }
}

TEST_CASE("where the drawn winners pay alike, the estimate still has a margin") {
    const auto run = Run::of_text("market: multi-unit\nsupply: 4\nmechanisms: "
                                  "vcg\nsample_payments: 2\nbidders: [{quantity: 1, value: 9}, "
                                  "{quantity: 1, value: 8}, {quantity: 1, value: 7}, {quantity: 1, "
                                  "value: 6}, {quantity: 1, value: 5}]");
    CHECK(std::ranges::count(column(run.bids(), "payment"), "") == 2);
    CHECK(run.figure("revenue") == 20);
    CHECK(run.figure("revenue_margin") > 0);
}
