#include "support/checks.hpp"
#include "support/program.hpp"

using namespace test;

namespace {

const std::string triangle = R"(
topology:
  links:
    - {from: a, to: b, capacity: 20, id: direct}
    - {from: a, to: c, capacity: 10}
    - {from: c, to: b, capacity: 10}
max_demand: 10
reserve: 0.4
mechanisms: [greedy1-fill]
rounds: 5
bidders:
  - {id: old, terminals: [a, b], demand: 8, value: 16, duration: 10}
  - {id: young, terminals: [a, b], demand: 5, value: 80, arrival: 1, duration: 4}
)";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a failure reroutes the oldest flows that fit, and drops the rest") {
    const auto run = Run::of_text(
        triangle + "events: [{time: 2, fail: direct}, {time: 4, repair: direct}]", {"-m", "cspf"});
    const auto hit = run.disruptions();
    CHECK(column(hit, "bidder") == Strings{"old", "young"});
    CHECK(column(hit, "outcome") == Strings{"rerouted", "dropped"});
    CHECK(column(hit, "route") == Strings{"1 2", ""});
    CHECK(column(run.rounds(), "lost_value") == Strings{"0", "0", "60", "0", "0"});
    const auto direct = rows_where(run.links(), "link", "direct");
    CHECK(column(direct, "up") == Strings{"1", "1", "0", "0", "1"});
    CHECK(column(direct, "load") == Strings{"8", "13", "0", "0", "0"});
    CHECK(column(rows_where(run.links(), "link", "1"), "load") == Strings{"0", "0", "8", "8", "8"});
}

TEST_CASE("a dropped flow loses the share of its value and payment that was still to come") {
    const auto run = Run::of_text(triangle + "events: [{time: 2.5, fail: [direct, 1]}]");
    const auto round = run.rounds().at(3);
    CHECK(round.at("rerouted") == "0");
    CHECK(round.at("dropped") == "2");
    CHECK(std::stod(round.at("lost_value")) == near((16 * 0.75) + (80 * 0.625)));
    CHECK(std::stod(round.at("lost_payment")) == near((3.2 * 0.75) + (2 * 0.625)));
}

TEST_CASE("a flow without an end loses everything, and one that ends at the failure nothing") {
    const auto run =
        Run::of_text(triangle + "events: [{time: 3, fail: [direct, 1]}]",
                     {"--set", "bidders.0.duration=forever", "--set", "bidders.1.duration=2"});
    CHECK(column(run.disruptions(), "lost_value") == Strings{"16"});
}

TEST_CASE("an auction at the moment of a failure does not sell the link") {
    const auto run =
        Run::of_text(triangle + "events: [{time: 0, fail: direct}, {time: 1, fail: 2}]");
    CHECK(column(run.bids(), "route") == Strings{"1 2", ""});
    CHECK(run.bids()[1].at("reason") == "no route");
}

TEST_CASE("random failures keep a link down for mttr / (mttf + mttr) of the time") {
    const auto links = Run::of_text(triangle + "failures: {mttf: 3, mttr: 1, links: [direct]}",
                                    {"--set", "rounds=10000"})
                           .links();
    CHECK(sum(rows_where(links, "link", "direct"), "up") == near(7500, 0.03));
    CHECK(sum(rows_where(links, "link", "1"), "up") == 10000);
}

TEST_CASE("every mechanism meets the same bidders and the same failures") {
    const auto run = Run::of_file(project_file("scenarios/link-failures.yaml"));
    const auto bids = run.bids();
    const auto links = run.links();
    const auto seen_by = [&](const std::string& mechanism) {
        const auto own = rows_where(bids, "mechanism", mechanism);
        return std::vector{column(own, "round"), column(own, "terminals"), column(own, "demand"),
                           column(own, "value"),
                           column(rows_where(links, "mechanism", mechanism), "up")};
    };
    CHECK(rows_where(links, "up", "0").size() > 30);
    CHECK(seen_by("greedy1") == seen_by("cspf"));
    CHECK(seen_by("greedy1-fill") == seen_by("cspf"));
}
