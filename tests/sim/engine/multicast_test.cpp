#include "support/checks.hpp"
#include "support/program.hpp"

#include <numbers>

using namespace test;

namespace {

const std::string forked = R"(
topology:
  links:
    - {from: s, to: hub, capacity: 30}
    - {from: hub, to: a, capacity: 30}
    - {from: hub, to: b, capacity: 30}
    - {from: a, to: b, capacity: 30}
max_demand: 10
bidders: [{id: tv, terminals: [s, a, b], demand: 10, value: 8}]
)";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a tree loads each of its links once, and separate receivers once each") {
    const auto trees = Run::of_text(forked);
    CHECK(column(rows_where(trees.links(), "link", "0"), "load") == Strings(3, "10"));
    CHECK(sum(trees.links(), "load") == 3 * 30);

    const auto alone = Run::of_text(forked + "split_groups: true", {"-m", "cspf"});
    CHECK(column(alone.bids(), "bidder") == Strings{"tv/a", "tv/b"});
    CHECK(column(alone.bids(), "value") == Strings{"4", "4"});
    CHECK(column(alone.links(), "load") == Strings{"20", "10", "10", "0"});
}

TEST_CASE("a failure reroutes a tree, or drops it if one receiver is cut off") {
    const auto run = Run::of_text(
        forked + "rounds: 3\nevents: [{time: 1, fail: 2}, {time: 2, fail: 3}]", {"-m", "cspf"});
    CHECK(column(run.disruptions(), "route") == Strings{"0 1 3", ""});
    CHECK(column(run.rounds(), "lost_value") == Strings{"0", "0", "8"});
}

TEST_CASE("on a directed network a tree grows from the first terminal") {
    for (const std::string oracle : {"exact", "mehlhorn", "robins-zelikovsky"}) {
        const Strings options{"--set", "topology.directed=true", "--set", "steiner=" + oracle};
        CHECK(sum(Run::of_text(forked, options).rounds(), "winners") == 3);
        auto reversed = options;
        reversed.insert(reversed.end(), {"--set", "bidders.0.terminals=[a, s, b]"});
        CHECK(column(Run::of_text(forked, reversed).bids(), "reason") == Strings(3, "no route"));
    }
}

TEST_CASE("the results state the oracle's factor and the bound that follows") {
    const auto run = Run::of_text(forked + "steiner: mehlhorn", {"-m", "greedy1"});
    CHECK(run.rounds()[0].at("oracle_factor") == "2");
    CHECK(sum(run.rounds(), "guarantee") == near(std::numbers::e * 2 * 1.5 * 2));
    CHECK(Run::of_text(forked + "steiner: robins-zelikovsky", {"-m", "greedy1"})
              .figure("oracle_factor") == near(1.947, 3e-4));
    CHECK_SAYS(Run::of_text(forked + "B: 1").remarks(), "[no_guarantee] Theorem 4");
}

TEST_CASE("a group too large for `exact` is refused, and served by the others") {
    const std::string large = "topology: {generate: grid, rows: 6, columns: 6, capacity: 5}\n"
                              "bidders: {generate: {count: 2, group_size: 25, demand: 1}}\n";
    CHECK_SAYS(refusal(large + "steiner: exact"),
               "[group_too_large] mehlhorn, robins-zelikovsky … auto");
    CHECK_SAYS(refusal(large, {"--set", "bidders.generate.group_size=37"}),
               "[bad_value] group_size … 2 … 36");
    for (const std::string oracle : {"auto", "robins-zelikovsky"}) {
        CHECK(sum(Run::of_text(large, {"--set", "steiner=" + oracle}).rounds(), "winners") == 6);
    }
}

TEST_CASE("load counts the links of a group's tree") {
    const auto run = Run::of_text("topology: {generate: grid, rows: 1, columns: 5, capacity: 10}\n"
                                  "bidders: {generate: {load: 2, group_size: 5, demand: 1}}",
                                  {"-m", "cspf"});
    CHECK(run.bids().size() == 20);
}
