#include "support/checks.hpp"
#include "support/program.hpp"

using namespace test;

namespace {

const std::string one_link = "topology: {links: [{from: a, to: b, capacity: 10}]}\n"
                             "max_demand: 10\nmechanisms: [greedy1-fill]\n";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a bidder takes part in the first auction at or after its arrival") {
    const auto run = Run::of_text(one_link + R"(
round_length: 0.3
bidders:
  - {id: late, terminals: [a, b], demand: 1, value: 1, arrival: 0.91}
  - {id: on-time, terminals: [a, b], demand: 1, value: 1, arrival: 0.9}
  - {id: first, terminals: [a, b], demand: 1, value: 1}
)");
    CHECK(column(run.rounds(), "time") == Strings{"0", "0.3", "0.6", "0.9", "1.2"});
    CHECK(column(run.bids(), "bidder") == Strings{"first", "on-time", "late"});
    CHECK(column(run.bids(), "round") == Strings{"1", "4", "5"});
}

TEST_CASE("a departure frees its bandwidth for an auction at the same time") {
    const auto run = Run::of_text(one_link + R"(
rounds: 6
patient_payments: round
bidders:
  - {id: holder, terminals: [a, b], demand: 10, value: 9, arrival: 0.5, duration: 2}
  - {id: patient, terminals: [a, b], demand: 10, value: 5, arrival: 1, duration: 1, patience: 2}
  - {id: hasty, terminals: [a, b], demand: 10, value: 7, arrival: 1, patience: 1}
)");
    CHECK(column(run.rounds(), "welfare") == Strings{"0", "9", "0", "5", "0", "0"});
    CHECK(column(run.rounds(), "revenue") == Strings{"0", "7", "0", "0", "0", "0"});
    CHECK(column(run.rounds(), "bidders") == Strings{"0", "3", "2", "1", "0", "0"});
    CHECK(column(run.links(), "load") == Strings{"0", "10", "10", "10", "0", "0"});
    CHECK_SAYS(run.exit().out, "[patient_bidders]");
}

TEST_CASE("without `rounds` the run ends when a flow of its last possible auction would") {
    const auto run = Run::of_text(one_link + R"(
bidders:
  - {terminals: [a, b], demand: 10, value: 9, duration: 2}
  - {terminals: [a, b], demand: 10, value: 5, patience: 4}
)");
    CHECK(column(run.rounds(), "winners") == Strings{"1", "0", "1", "0", "0"});
}

TEST_CASE("bandwidth is exact, and an empty link carries exactly nothing") {
    const auto run = Run::of_text(one_link + R"(
rounds: 3
bidders:
  - {terminals: [a, b], demand: 0.1, value: 1, duration: 1}
  - {terminals: [a, b], demand: 0.2, value: 1, duration: 2}
)",
                                  {"--set", "topology.links.0.capacity=0.3"});
    CHECK(column(run.links(), "load") == Strings{"0.3", "0.2", "0"});
    CHECK(run.links()[0].at("utilization") == "1");
}

TEST_CASE("with round_length 0 each moment of arrival has one auction") {
    const auto run = Run::of_text(one_link + R"(
round_length: 0
bidders:
  - {terminals: [a, b], demand: 10, value: 1, arrival: 0.25, duration: 1}
  - {terminals: [a, b], demand: 10, value: 2, arrival: 0.25, duration: 1}
  - {terminals: [a, b], demand: 10, value: 8, arrival: 1.2}
  - {terminals: [a, b], demand: 10, value: 4, arrival: 1.25}
)");
    CHECK(column(run.rounds(), "time") == Strings{"0.25", "1.2", "1.25"});
    CHECK(column(run.rounds(), "welfare") == Strings{"2", "0", "4"});
}

TEST_CASE("a run without bidders ends, even with failures that never do") {
    const std::string empty = one_link + "bidders: []\nfailures: {mttf: 1, mttr: 1}\n";
    CHECK(Run::of_text(empty).rounds().size() == 1);
    CHECK(Run::of_text(empty + "round_length: 0").rounds().empty());
}

TEST_CASE("what comes after the last round is pointed out") {
    const auto run = Run::of_text(one_link + R"(
rounds: 2
events: [{time: 7, fail: 0}]
bidders: [{terminals: [a, b], demand: 1, value: 1, arrival: 5}]
)");
    CHECK_SAYS(run.exit().out, "[after_the_end] bidders");
    CHECK_SAYS(run.exit().out, "[after_the_end] events");
}

TEST_CASE("every loser is told why") {
    const auto run = Run::of_text(R"(
topology:
  nodes: [a, b, c, d, island]
  links: [{from: a, to: b, capacity: 15}, {from: b, to: c, capacity: 4}, {from: a, to: d, capacity: 50}]
max_demand: 10
reserve: 1
mechanisms: [greedy1]
bidders:
  - {terminals: [a, b], demand: 10, value: 900}
  - {terminals: [a, b], demand: 11, value: 900}
  - {terminals: [a, island], demand: 1, value: 900}
  - {terminals: [a, b], demand: 2, value: 1}
  - {terminals: [a, c], demand: 5, value: 900}
  - {terminals: [a, c], demand: 4, value: 900}
  - {terminals: [a, b], demand: 10, value: 20}
  - {terminals: [a, d], demand: 10, value: 20}
)");
    CHECK(column(run.bids(), "reason") == Strings{"", "above max_demand", "no route",
                                                  "below reserve", "no capacity", "narrow links",
                                                  "sold out", "not chosen"});
    CHECK(run.rounds()[0].at("narrow_links") == "1");
    CHECK(run.rounds()[0].at("guarantee") == "");
    CHECK_SAYS(run.exit().out, "[narrow_links] 1 … 3");
}

TEST_CASE("utilization is total load over total capacity") {
    const auto run = Run::of_text(R"(
topology: {links: [{from: a, to: b, capacity: 10}, {from: b, to: c, capacity: 30}]}
mechanisms: [cspf]
bidders: [{terminals: [a, b], demand: 5, value: 1}]
)");
    CHECK(run.rounds()[0].at("mean_utilization") == "0.125");
    CHECK(run.rounds()[0].at("max_utilization") == "0.5");
}

TEST_CASE("cspf on one link blocks as Erlang's B formula says" * unless_sanitized()) {
    for (const auto& [circuits, erlangs] : {std::pair{10, 8.0}, {3, 4.0}}) {
        double blocking = 1;
        for (int count = 1; count <= circuits; ++count)
            blocking = erlangs * blocking / (count + erlangs * blocking);
        const auto exit =
            program({"run", project_file("scenarios/erlang.yaml"), "--set", "rounds=200000",
                     "--set", "B=" + std::to_string(circuits), "--set",
                     "bidders.generate.rate=" + std::to_string(erlangs / 2)});
        const auto percent = exit.out.find('%');
        const double accepted = std::stod(exit.out.substr(percent - 4, 4)) / 100;
        CHECK(std::abs(1 - accepted - blocking) < 0.005);
    }
}
