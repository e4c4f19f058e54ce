// The optimum beside the guarantees, and the mechanisms that find it.
#include "support/checks.hpp"
#include "support/program.hpp"

#include <numbers>

using namespace test;

namespace {

/// The LP takes all of a and half of b, for 13. The optimum is b and c, for 12.
const std::string loose_bound = R"(
market: multi-unit
supply: 10
bound: true
mechanisms: [fptas, max-greedy, vcg]
bidders:
  - {id: a, quantity: 7, value: 10}
  - {id: b, quantity: 5, value: 6}
  - {id: c, quantity: 5, value: 6}
)";

const std::string generated_bundles = R"(
market: combinatorial
goods: 16
supply: 4
mechanisms: [greedy3-fill]
bidders: {generate: {count: 200, bundle_size: 1, value: {uniform: [1, 2]}}}
)";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("an optimum that one mechanism proves stands beside the guarantees of all") {
    const auto run = Run::of_text(loose_bound, {"--set", "epsilon=0.01"});
    for (const std::size_t mechanism : {0, 1, 2}) CHECK(run.figure("optimum", mechanism) == 12);
    CHECK_CONTAINS(run.exit().out, "of optimum  guaranteed");
    CHECK_CONTAINS(run.exit().out, "83.3%       50.0%");
    CHECK_FALSE(says(run.exit().out, "[below_the_bound]"));

    const auto alone = Run::of_text(loose_bound, {"--set", "epsilon=0.01", "-m", "fptas"});
    CHECK_CONTAINS(alone.text("summary.json"), R"("optimum":null)");
    CHECK_SAYS(alone.exit().out, "[below_the_bound] vcg");
}

TEST_CASE("a study gives every run the optimum, and draws the guarantees against it alone") {
    const Folder folder;
    const std::string scenario = folder.write("s.yaml", loose_bound);
    const auto sweep = [&](const std::string& name, const std::string& mechanisms) {
        REQUIRE(program({"sweep", scenario, "-m", mechanisms, "--vary", "epsilon=0.01,0.05",
                         "--out", folder / name})
                    .status == 0);
        REQUIRE(
            program({"report", folder / name, "--figures", folder / (name + "-figures")}).status ==
            0);
    };
    const auto draws_guarantees = [&](const std::string& figure) {
        return contains(read_file(folder / (figure + "-over-epsilon.svg")), "guaranteed");
    };
    sweep("all", "fptas,max-greedy,vcg");
    CHECK(column(read_csv(folder / "all/sweep.csv"), "optimum") == Strings(6, "12"));
    CHECK_FALSE(contains(read_file(folder / "all/summary.json"), R"("optimum":null)"));
    for (const auto& row : read_csv(folder / "all/means.csv"))
        CHECK(std::stod(row.at("share_of_optimum")) ==
              near(row.at("mechanism") == "max-greedy" ? 10.0 / 12 : 1));
    CHECK(draws_guarantees("all-figures/share_of_optimum"));
    CHECK_FALSE(draws_guarantees("all-figures/share_of_bound"));

    sweep("alone", "fptas");
    CHECK(column(read_csv(folder / "alone/means.csv"), "share_of_optimum") == Strings(2, ""));
    CHECK_FALSE(draws_guarantees("alone-figures/share_of_bound"));
}

TEST_CASE("the optima of single rounds are no optimum of a run whose rounds depend on each other") {
    const std::string scenario = R"(
topology: {links: [{from: a, to: b, capacity: 10}]}
max_demand: 10
mechanisms: [vcg, cspf]
bidders:
  - {terminals: [a, b], demand: 10, value: 1, duration: 1}
  - {terminals: [a, b], demand: 10, value: 9, arrival: 1}
)";
    CHECK(Run::of_text(scenario).figure("optimum", 1) == 10);
    for (const std::string change : {"bidders.0.duration=2", "bidders.0.patience=1", "reserve=0.5",
                                     "events=[{time: 0.5, fail: 0}]"})
        CHECK_FALSE(contains(Run::of_text(scenario, {"--set", change}).exit().out, "of optimum"));
}

TEST_CASE("in a reverse auction the share of the optimum is that of the least cost") {
    const Folder folder;
    REQUIRE(program({"sweep", "buy-transit", "--vary", "epsilon=0.1,0.9", "--out", folder / "out"})
                .status == 0);
    for (const auto& row : read_csv(folder / "out/means.csv")) {
        CHECK(std::stod(row.at("share_of_optimum")) >= 1);
        CHECK(std::stod(row.at("share_of_optimum")) <= std::stod(row.at("proved")));
    }
}

TEST_CASE("on the shipped star at B = 2, Greedy-1 is a factor e above Theorem 4") {
    const Folder folder;
    REQUIRE(program({"sweep", "theorem-4", "--vary", "B=2,3", "--out", folder / "out"}).status ==
            0);
    const auto row = rows_where(read_csv(folder / "out/means.csv"), "mechanism", "greedy1").front();
    CHECK(std::stod(row.at("share_of_optimum")) == near(1.0 / 16));
    CHECK(std::stod(row.at("proved")) == near(16 * std::numbers::e));
}

TEST_CASE("local search finds vcg's optimum in every market that sells") {
    for (const std::string scenario : {"one-link", "bulk-transfers", "uplinks", "wavelengths"}) {
        CAPTURE(scenario);
        const auto run = Run::of_file(project_file("scenarios/" + scenario + ".yaml"),
                                      {"-m", "local-search,vcg", "--no-payments"});
        CHECK(run.figure("welfare") == near(run.figure("welfare", 1)));
    }
}

TEST_CASE("vcg that is cut short has what local search found, and says how much that is at least") {
    const auto run = Run::of_text(R"(
market: combinatorial
goods: 200
supply: 2
parameters: {vcg: {search_steps: 20}, local-search: {search_steps: 20}}
time_limit: 1
mechanisms: [vcg, local-search, greedy3-fill]
bidders: {generate: {count: 800, bundle_size: {uniform: [8, 12]}, value: {uniform: [9, 11]}}}
)");
    CHECK(run.figure("welfare") >= run.figure("welfare", 1));
    CHECK(run.figure("welfare") >= run.figure("welfare", 2));
    const std::string summary = run.text("summary.json");
    const double share = std::stod(summary.substr(summary.find("is at least ") + 12));
    CHECK(share <= 100 * (1 - run.figure("gap")));
    CHECK(share > (100 * (1 - run.figure("gap"))) - 0.011);
    CHECK_CONTAINS(summary, R"("optimum":null)");
}

TEST_CASE("a mechanism without a rule for payments has no revenue, and a free one has 0") {
    for (const auto& [scenario, mechanisms] :
         {std::pair<std::string, std::string>{"who-pays-what",
                                              "greedy2,greedy1-packing,local-search,rounding"},
          {"wavelengths", "greedy2,local-search,rounding"},
          {"textbook-fptas", "textbook-fptas"}}) {
        const auto run =
            Run::of_file(project_file("scenarios/" + scenario + ".yaml"), {"-m", mechanisms});
        CHECK(column(run.rounds(), "revenue") == Strings(run.rounds().size(), ""));
        CHECK(column(run.bids(), "payment") == Strings(run.bids().size(), ""));
    }
    CHECK(Run::of_file(project_file("scenarios/who-pays-what.yaml"), {"-m", "cspf"})
              .figure("revenue") == 0);
}

TEST_CASE("a number of goods stands for that many, but in format 1 for one of that name") {
    const auto run = Run::of_text(generated_bundles);
    CHECK(run.figure("winners") == 64);
    CHECK(run.links().front().at("link") == "g0");
    CHECK(run.links().back().at("link") == "g15");
    CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());

    const std::string listed = "market: combinatorial\ngoods: 3\nmechanisms: [greedy2]\nbidders: ";
    CHECK(Run::of_text(listed + "[{bundle: [g0, g2], value: 1}]").links().size() == 3);
    CHECK(Run::of_text("format: 1\n" + listed + "[{bundle: {3: 1}, value: 1}]").links().size() ==
          1);
    CHECK(Run::of_text("format: 1\n" + listed + "[{xor: [{bundle: {3: 1}, value: 1}]}]")
              .links()
              .size() == 1);
    for (const std::string wrong : {"goods=0", "goods=2.5", "goods=1e9"})
        CHECK_CONTAINS(refusal(generated_bundles, {"--set", wrong}), "goods");
}
