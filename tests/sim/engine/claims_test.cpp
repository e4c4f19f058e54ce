// What the results claim about truthfulness and guarantees, where the theorems need conditions.
#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

nlohmann::json summary_of(const std::string& keys, const Strings& options = {}) {
    const std::string scenario = R"(
topology: {links: [{from: a, to: b, capacity: 30}, {from: b, to: c, capacity: 30}]}
mechanisms: [greedy1-fill]
bidders:
  - {terminals: [a, b], demand: 20, value: 9, duration: 1}
  - {terminals: [a, b, c], demand: 15, value: 2, duration: 1}
)";
    return nlohmann::json::parse(
        Run::of_text(scenario + keys, options).text("summary.json"))["runs"][0];
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a cap taken from the bids leaves a mechanism truthful in value only") {
    CHECK(summary_of("max_demand: 20")["truthful_in"] == "demand, value");
    CHECK(summary_of("")["truthful_in"] == "value");
}

TEST_CASE("a claim that needs a condition comes with it") {
    const auto remarks_of = [](const std::string& assignment) {
        const auto summary = summary_of("max_demand: 20", {"--set", assignment});
        std::set<std::string> kinds;
        for (const auto& remark : summary["remark_kinds"]) kinds.insert(remark["kind"]);
        return kinds;
    };
    CHECK(remarks_of("seed=1").empty());
    CHECK(remarks_of("reserve=0.2").contains("round_by_round"));
    CHECK(remarks_of("split_groups=true").contains("split_groups"));
    CHECK(remarks_of("bidders.1.patience=1").contains("round_by_round"));
    CHECK(remarks_of("mechanisms=vcg").contains("solver_proofs"));
    CHECK(remarks_of("max_demand=16").contains("cannot_win"));
}

TEST_CASE("a bidder that waits through the warm-up counts as a bidder") {
    const auto summary = summary_of("max_demand: 20\nwarmup: 1", {"--set", "bidders.1.patience=1"});
    CHECK(summary["winners"] == 1);
    CHECK(summary["bidders"] == 1);
}

TEST_CASE("a time is never read as a bandwidth") {
    CHECK_CONTAINS(refusal("market: scheduling\nbidders: [{time: 30m, deadline: 60, value: 1}]"),
                   "30m");
}

TEST_CASE("a guarantee counts as proved only where it is a share of the optimum in hindsight") {
    const auto is_proved = [](const std::string& keys, const Strings& options = {}) {
        const auto summary = summary_of("max_demand: 20\nB: 5\n" + keys, options);
        CHECK(summary["guarantee"].is_number());
        return summary["proved"] == summary["guarantee"];
    };
    CHECK(is_proved(""));
    CHECK(is_proved("reserve: 0.01"));
    CHECK(is_proved("", {"--set", "bidders.1.arrival=1"}));
    CHECK_FALSE(is_proved("reserve: 0.2"));
    CHECK_FALSE(is_proved("", {"--set", "bidders.1.arrival=1", "--set", "bidders.0.duration=2"}));
    CHECK_FALSE(is_proved("", {"--set", "bidders.1.patience=1"}));
    CHECK_FALSE(is_proved("rounds: 2\nevents: [{time: 0.5, fail: 0}]"));
}

TEST_CASE("an XOR bidder with one bundle above the cap is not said to be left out") {
    const auto run = Run::of_text(R"(
market: combinatorial
goods: {a: 8}
max_quantity: 2
mechanisms: [vcg]
bidders: [{xor: [{bundle: {a: 3}, value: 9}, {bundle: {a: 1}, value: 5}]}]
)");
    CHECK(run.figure("net_welfare") == 5);
    CHECK_SAYS(run.exit().out, "[cannot_win] 1 … XOR … max_quantity");
    CHECK_FALSE(contains(run.exit().out, "asked for more"));
}

TEST_CASE("bids that a cap leaves out are remarked on, beside the welfare") {
    const auto run = Run::of_text(R"(
market: combinatorial
goods: {a: 4}
bound: true
bidders: [{bundle: {a: 2}, value: 1000}, {bundle: {a: 1}, value: 1}]
)");
    CHECK_CONTAINS(run.exit().out, "1.00[1]");
    CHECK_CONTAINS(run.exit().out, "[1] [cannot_win]");
    CHECK_SAYS(run.exit().out, "[cannot_win] 1 … max_quantity … left out of every bound");
    CHECK_SAYS(Run::of_text("market: procurement\nneed: 1\nmax_cost: 9\nbidders: [{quantity: "
                            "1, cost: 5}, {quantity: 1, cost: 10}]")
                   .exit()
                   .out,
               "[cannot_win] 1 … max_cost");
}

TEST_CASE("a run that is repeated from its own folder makes the same claims") {
    const auto run =
        Run::of_text("topology: single-link\nbidders: [{terminals: [a, b], demand: 4, value: 10}]",
                     {"-m", "greedy1"});
    const auto again = Run::of_file(run.path("scenario.yaml"));
    CHECK_CONTAINS(again.text("summary.json"), R"("truthful_in":"value")");
    CHECK(again.all_csv() == run.all_csv());
}

TEST_CASE("a run says that its network is directed, and how many bidders have no route") {
    const std::string scenario = R"(
topology: {directed: true, links: [{from: a, to: b, capacity: 5}]}
bidders: [{terminals: [a, b], demand: 1, value: 1}, {terminals: [b, a], demand: 1, value: 1}]
)";
    const auto one_way = Run::of_text(scenario, {"-m", "cspf"});
    CHECK_CONTAINS(one_way.exit().out, "1 directed link,");
    CHECK_SAYS(one_way.exit().out, "[cannot_win] 2 … 1 … no route");
    CHECK(Run::of_text(scenario + "direction: shared", {"-m", "cspf"}).figure("winners") == 2);
}
