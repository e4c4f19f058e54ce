#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

const std::string transit = "market: procurement\nmechanisms: [fptas, vcg]\n"
                            "bidders: [{id: big, quantity: 8, cost: 10}, {id: small, quantity: 3, "
                            "cost: 2}, {id: dear, quantity: 3, cost: 60}]\n";

/// Whatever is chosen, every subset has a value of its own.
std::string hard_knapsack(const std::string& market) {
    return "market: " + market +
           "\nepsilon: 1e-7\nbidders: {generate: {count: 300, quantity: {uniform: [1e8, 1e9]}, " +
           (market == "multi-unit" ? "value_per_unit: 1}}\nsupply: 8e10\n"
                                   : "cost_per_unit: 1}}\nneed: 8e10\n");
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("the results say what was bought or sold") {
    const auto winners = [](const std::string& name) {
        return rows_where(Run::of_file(project_file("scenarios/" + name), {"-m", "vcg"}).bids(),
                          "won", "1");
    };
    const auto jobs = winners("bulk-transfers.yaml");
    CHECK(column(jobs, "start") == Strings{"0", "1", "5"});
    CHECK(column(jobs, "finish") == Strings{"1", "5", "8"});
    CHECK(column(jobs, "release") == Strings{"2", "6", "8"});
    CHECK(column(winners("lease-a-path.yaml"), "terminals") ==
          Strings{"London Brussels", "Amsterdam Frankfurt", "Brussels Amsterdam"});
    CHECK(column(winners("uplinks.yaml"), "route") ==
          Strings{"fibre", "radio", "radio", "fibre", "fibre"});
    CHECK(winners("lease-a-backbone.yaml").size() == 13);
}

TEST_CASE("amounts are exact decimals, or bandwidths") {
    const auto run = Run::of_text("market: multi-unit\nsupply: 0.3\nbidders: [{quantity: 0.1, "
                                  "value: 1e-9}, {quantity: 200 kbps, value: 1e15}]");
    CHECK(column(run.bids(), "won") == Strings{"1", "1"});
    CHECK(column(run.links(), "load") == Strings{"0.3"});
    CHECK_SAYS(refusal("market: multi-unit\nsupply: 1e17\nbidders: [{quantity: 1e-9, value: 1}]"),
               "[amounts_too_fine]");
}

TEST_CASE("an infeasible reverse auction buys nothing, and says so") {
    const auto run = Run::of_text(transit + "need: 15");
    CHECK_CONTAINS(run.exit().out, "Infeasible");
    CHECK(column(run.rounds(), "welfare") == Strings{"", ""});
    CHECK(column(run.bids(), "reason") == Strings(6, "infeasible"));
}

TEST_CASE("an indispensable supplier is paid max_cost, or else reported as unbounded") {
    const auto unbounded = Run::of_text(transit + "need: 10");
    CHECK_CONTAINS(unbounded.exit().out, "Indispensable: big;");
    CHECK(column(unbounded.rounds(), "revenue") == Strings{"inf", "inf"});
    CHECK_FALSE(contains(unbounded.text("report.html"), "nan\""));
    const auto capped = Run::of_text(transit + "need: 10\nmax_cost: 50");
    CHECK(column(capped.bids(), "payment") == Strings{"50", "50", "0", "50", "50", "0"});
    CHECK(capped.bids()[2].at("reason") == "above max_cost");
}

TEST_CASE("frugality is reported, and lies within the bounds of Section 3") {
    for (const std::string name : {"buy-transit", "late-transfers", "lease-a-path"}) {
        const auto runs =
            nlohmann::json::parse(
                Run::of_file(project_file("scenarios/" + name + ".yaml"), {"--set", "epsilon=0.1"})
                    .text("summary.json"))
                .at("runs");
        const auto& frugality = runs.at(0).at("frugality");
        const double ratio = frugality.at("ratio");
        CHECK(ratio ==
              near(runs[0].at("revenue").get<double>() / runs[1].at("revenue").get<double>()));
        CHECK(frugality.at("corollary_1").at(1).get<double>() ==
              near(1 + (0.1 * (runs[0].at("bidders").get<double>() + 2))));
        for (const char* bound : {"theorem_2", "corollary_1"}) {
            CHECK(frugality.at(bound).at(0) <= ratio);
            CHECK(frugality.at(bound).at(1) >= ratio);
        }
    }
}

TEST_CASE(
    "each bidder's critical value under fptas lies in Lemma 4's range around that under vcg") {
    const std::string drawn = ": {generate: {count: 7, ";
    for (const std::string& market :
         {"multi-unit\nsupply: 12\nbidders" + drawn +
              "quantity: {uniform: [1, 6]}, value: {uniform: [1, 99]}}}",
          "procurement\nneed: 9\nbidders" + drawn +
              "quantity: {uniform: [2, 6]}, cost: {uniform: [1, 99]}}}",
          "scheduling\nbidders" + drawn +
              "time: {uniform: [1, 3]}, deadline: {uniform: [3, 7]}, value: {uniform: [1, 99]}}}",
          "tardiness\nbidders" + drawn +
              "time: {uniform: [1, 3]}, deadline: {uniform: [3, 7]}, cost: {uniform: [1, 99]}}}"}) {
        double largest = 0;
        for (const std::string seed : {"1", "2", "3", "4", "5"}) {
            const auto run = Run::of_text(
                "mechanisms: [fptas, vcg]\nepsilon: 0.6\nmarket: " + market, {"--seed", seed});
            const auto test = nlohmann::json::parse(run.text("summary.json"))
                                  .at("runs")
                                  .at(0)
                                  .at("frugality")
                                  .at("lemma_4");
            CHECK(test.at("tested") == 7);
            CHECK(test.at("outside") == 0);
            largest = std::max(largest, test.at("largest_share").get<double>());
        }
        CHECK(largest > 0.01);
    }
    // Each pays the other's cost under vcg, and the optimum without it is that cost.
    const auto run =
        Run::of_text("market: procurement\nneed: 1\nmechanisms: [fptas, vcg]\nepsilon: 0.5\n"
                     "bidders: [{quantity: 1, cost: 3}, {quantity: 1, cost: 101}]");
    const double excess = run.figure("revenue") - 101;
    const auto test = nlohmann::json::parse(run.text("summary.json"))
                          .at("runs")
                          .at(0)
                          .at("frugality")
                          .at("lemma_4");
    CHECK(test.at("largest_share") >=
          std::abs(excess) / (101 * (excess > 0 ? 0.5 : 0.5 / 1.5)) * (1 - 1e-9));
}

TEST_CASE(
    "greedy1-packing runs on bundles of equal quantities, and names a bidder with unequal ones") {
    const std::string market = "market: combinatorial\ngoods: {a: 8, b: 8}\nmax_quantity: "
                               "4\nmechanisms: [greedy1-packing]\n"
                               "bidders: [{bundle: {a: 4, b: 4}, value: 9}, {bundle: {a: 3}, "
                               "value: 5}, {id: odd, value: 1, bundle: ";
    CHECK(Run::of_text(market + "{a: 1, b: 1}}]").figure("welfare") == 9);
    CHECK_SAYS(refusal(market + "{a: 1, b: 2}}]"), "[uneven_bundles] \"odd\"");
}

TEST_CASE("work beyond the limits is refused, with the estimate and what would fit") {
    for (const std::string market : {"multi-unit", "procurement"}) {
        const std::string message = refusal(
            hard_knapsack(market), {"--set", "work_limit=1e11", "--set", "memory_limit=500 MB"});
        CHECK_SAYS(message, "[too_costly] memory_limit 0.5 GB");
        CHECK_SAYS(message, "[too_costly] epsilon");
    }
    CHECK_SAYS(refusal(hard_knapsack("multi-unit"), {"-m", "vcg", "--set", "memory_limit=20 MB"}),
               "[too_costly] memory_limit");
    CHECK_SAYS(refusal("market: assignment\nbins: {a: 300, b: 300}\ndepth: 9\n"
                       "bidders: {generate: {count: 40, size: {uniform: [10, 60]}, value: "
                       "{uniform: [1, 9]}}}"),
               "[too_costly] depth 0");
    CHECK_SAYS(refusal("market: constrained-tree\nmax_length: 999\n"
                       "bidders: {generate: {topology: {generate: grid, rows: 12, columns: "
                       "12}, length: 1, cost: 1}}"),
               "[too_wide_a_graph]");
}

TEST_CASE("a worst case beyond the limits is no reason to refuse an easy instance") {
    const auto run =
        Run::of_text("market: multi-unit\nsupply: 20000\nepsilon: 0.001\nbidders: {generate: "
                     "{count: 500, quantity: {lognormal: [4, 0.5]}, value: {uniform: [1, 100]}}}",
                     {"--bound"});
    CHECK(sum(run.rounds(), "welfare") >= 0.997 * sum(run.rounds(), "upper_bound"));
}

TEST_CASE("the spanning tree is solved on Abilene and NSFNET at a fine epsilon") {
    for (const std::string name : {"abilene", "nsfnet"}) {
        const auto rounds =
            Run::of_file(project_file("scenarios/lease-a-backbone.yaml"),
                         {"--set", "bidders.generate.topology=" + name, "--set", "epsilon=0.01"})
                .rounds();
        CHECK(std::stod(rounds[0].at("welfare")) == near(std::stod(rounds[1].at("welfare")), 0.01));
    }
}

TEST_CASE("bidders of the other markets come from CSV too") {
    const auto assigned =
        Run::of_text("market: assignment\nbins: {a: 5, b: 5}\nbidders: {file: o.csv}", {},
                     {{"o.csv", "id,value,sizes\nx,3,a:5 b:6\ny,4,a:2 b:5\n"}});
    CHECK(column(assigned.bids(), "route") == Strings{"a", "b"});
    const auto bundled = Run::of_text(
        "market: combinatorial\ngoods: {a: 5, b: 5}\nmax_quantity: 2\nbidders: {file: o.csv}",
        {"-m", "vcg"}, {{"o.csv", "bundle,value\na:2 b,3\na:3,9\n"}});
    CHECK(column(bundled.bids(), "route") == Strings{"a:2 b", ""});
    CHECK(bundled.bids()[1].at("reason") == "above max_quantity");
}

TEST_CASE("in a CATS file a dummy good ties bids into one XOR bidder") {
    const std::map<std::string, std::string> files{
        {"c.txt", "% made up\ngoods 2\nbids 9\ndummy 1\n\n0\t1.5e+06\t0\t2\t#\n1\t4\t0 1 "
                  "#\n2\t2e6\t1\t2\t#\n"}};
    const std::string scenario = "market: combinatorial\nbidders: {file: c.txt}\n";
    const auto run = Run::of_text(scenario + "supply: 2", {"-m", "vcg"}, files);
    CHECK(column(run.bids(), "route") == Strings{"1", "0 1"});
    CHECK_SAYS(run.exit().err, "[wrong_count] 9 … 3");
    CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
    CHECK_SAYS(refusal(scenario, {"-m", "greedy3"}, files),
               "[several_bundles] XOR … greedy2 … vcg");
    CHECK_SAYS(refusal(scenario, {}, {{"c.txt", "goods 2\nbids 1\n0 1 0\n"}}),
               "[syntax] c.txt:3:1:");
}

TEST_CASE("a mechanism of another market is refused, naming those that run") {
    CHECK_SAYS(refusal(transit + "need: 1", {"-m", "greedy1"}), "[wrong_market] fptas, vcg");
    CHECK_SAYS(refusal(transit + "need: 1\nsupply: 3"), "[unknown_key] \"supply\"");
    CHECK_SAYS(refusal(transit + "need: 1\nepsilon: 1"), "[bad_value] epsilon … 1");
}

TEST_CASE("vcg under a time limit is not called truthful") {
    const auto run = Run::of_file(project_file("scenarios/abilene.yaml"),
                                  {"-m", "vcg", "--set", "rounds=2", "--set", "time_limit=0.01"});
    const auto summary = nlohmann::json::parse(run.text("summary.json")).at("runs").at(0);
    CHECK(summary.at("truthful_in").is_null());
    CHECK(summary.at("revenue").is_null());
    CHECK(summary.at("gap") > 0);
    CHECK(rows_where(run.bids(), "payment", "").size() == run.bids().size());
}

TEST_CASE("a huge bid does not drown the small ones in an exact solver") {
    const std::string suppliers =
        "market: procurement\nmechanisms: vcg\nbidders: [{quantity: 1, cost: 900.1}, "
        "{quantity: 1, cost: 5.3}, {quantity: 1, cost: 1e40}, {quantity: 1, cost: 0}, {quantity: "
        "1, cost: 1e80}]\n";
    CHECK(column(Run::of_text(suppliers + "need: 2").bids(), "payment") ==
          Strings{"0", "900.1", "0", "900.1", "0"});
    CHECK(column(Run::of_text(suppliers + "need: 3").bids(), "payment") ==
          Strings{"1e+40", "1e+40", "0", "1e+40", "0"});

    const auto bins = Run::of_text(R"(
market: assignment
mechanisms: [gap-ptas, vcg]
bins: {x: 2}
bidders: [{value: 5, sizes: {x: 1}}, {value: 900, sizes: {x: 1}}, {value: 1e40, sizes: {x: 1}}]
)");
    CHECK(column(bins.bids(), "payment") == Strings{"0", "5", "5", "0", "5", "5"});
}

TEST_CASE("bids that an exact solver has to round get no payments and no claims") {
    std::string scenario = "market: multi-unit\nmechanisms: vcg\nsupply: 3\nbidders:";
    for (int power = -40; power <= 40; ++power) {
        for (const std::string digits : {"1.1e", "1.3e"})
            scenario += "\n - {quantity: 1, value: " + digits + std::to_string(power) + "}";
    }
    const auto run = Run::of_text(scenario);
    CHECK_SAYS(run.remarks(), "[bids_rounded]");
    CHECK(run.rounds().at(0).at("revenue") + run.rounds().at(0).at("guarantee") == "");
    CHECK_CONTAINS(run.text("summary.json"), R"("truthful_in":null)");
}
