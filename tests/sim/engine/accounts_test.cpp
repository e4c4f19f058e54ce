// What a run of many rounds adds up to.
#include "support/checks.hpp"
#include "support/program.hpp"

using namespace test;

namespace {

const std::string one_link_of_four = R"(
topology: {links: [{from: a, to: b, capacity: 4}]}
max_demand: 2
reserve: 1
mechanisms: [greedy1-fill]
)";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("net figures leave out what failures took, and only from the flows that were counted") {
    const std::string scenario = one_link_of_four + R"(
rounds: 4
events: [{time: 2.5, fail: 0}]
bidders:
  - {id: warm, terminals: [a, b], demand: 1, value: 1000}
  - {id: counted, terminals: [a, b], demand: 2, value: 12, arrival: 1, duration: 6}
)";
    const auto whole = Run::of_text(scenario);
    CHECK(whole.figure("welfare") == 1012);
    CHECK(whole.figure("net_welfare") == 3);
    CHECK(whole.figure("net_revenue") == 0.5);
    CHECK_CONTAINS(whole.exit().out, " 3.00");

    const auto warmed = Run::of_text(scenario + "warmup: 1");
    CHECK(warmed.figure("lost_value") == 9);
    CHECK(warmed.figure("dropped") == 1);
    CHECK(warmed.figure("net_welfare") == 3);
}

TEST_CASE("more failures do not raise what a study says was delivered") {
    const Folder folder;
    const auto scenario = folder.write("s.yaml", R"(
topology: {links: [{from: a, to: b, capacity: 1}]}
max_demand: 1
mechanisms: [greedy1-fill]
rounds: 200
failures: {mttf: 1e9, mttr: 0.001}
bidders: {generate: {rate: 5, demand: 1, value: 1, duration: 20}}
)");
    program({"sweep", scenario, "--vary", "failures.mttf=1e9,20,2", "--repeat", "5", "--out",
             folder / "out"});
    const auto means = read_csv(folder / "out/means.csv");
    CHECK(std::stod(means.at(2).at("welfare")) > 50);
    // 199 time units hold 9.95 flows, and the last one counts in full.
    for (const auto& row : means) CHECK(std::stod(row.at("net_welfare")) <= 10.95);
}

TEST_CASE(
    "utilization is a mean over time, from the first counted bid to the end of the last round") {
    const std::string scenario = one_link_of_four + R"(
rounds: 4
bidders:
  - {terminals: [a, b], demand: 1, value: 9, arrival: 0.5, duration: 1.5}
  - {terminals: [a, b], demand: 2, value: 9, arrival: 3, duration: 0.25}
)";
    CHECK(Run::of_text(scenario).figure("time_utilization") ==
          near(((1 * 1.5) + (2 * 0.25)) / 4 / 3));
    CHECK(Run::of_text(scenario + "warmup: 2").figure("time_utilization") == near(2 * 0.25 / 4));
    CHECK(Run::of_text(scenario + "round_length: 0").figure("time_utilization") ==
          near(1.5 / 4 / 2.5));
}

TEST_CASE("utilization is the carried load of Erlang's formula, however rare the calls") {
    double blocking = 1;
    for (int circuits = 1; circuits <= 10; ++circuits)
        blocking = 8 * blocking / (circuits + (8 * blocking));
    const std::string erlang = project_file("scenarios/erlang.yaml");
    CHECK(Run::of_file(erlang, {"--set", "rounds=30000"}).figure("time_utilization") ==
          near(0.8 * (1 - blocking), 0.02));
    CHECK(Run::of_file(erlang, {"--set", "rounds=5000", "--set",
                                "bidders.generate={rate: 0.01, demand: 10G, duration: 1}"})
              .figure("time_utilization") == near(0.01 / 1.01, 0.05));
}

TEST_CASE("the same winners in another order make the same welfare") {
    const Folder folder;
    const auto scenario = folder.write("s.yaml", R"(
topology: {links: [{from: a, to: b, capacity: 100}]}
mechanisms: [cspf, greedy1-fill]
bidders:
  - {terminals: [a, b], demand: 1, value: 0.1}
  - {terminals: [a, b], demand: 1, value: 0.2}
  - {terminals: [a, b], demand: 1, value: 0.3}
)");
    program({"compare", scenario, "--out", folder / "out"});
    const auto means = read_csv(folder / "out/means.csv").at(1);
    CHECK(means.at("difference") == "0");
    CHECK(means.at("net_difference") == "0");
}
