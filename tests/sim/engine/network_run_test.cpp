// The run that callers step by hand, without the program around it.

#include "sim/accounts/accounts.hpp"
#include "sim/engine/network_run.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/results/record_tables.hpp"
#include "sim/results/run_result.hpp"
#include "sim/results/table.hpp"
#include "support/checks.hpp"
#include "support/scenarios.hpp"

using namespace test;

namespace {

constexpr const char* busy_network = R"(topology: abilene
B: 3
max_demand: 100
rounds: 24
warmup: 2
default_delay: 2
failures: {mttf: 25, mttr: 2}
bidders:
  generate: {rate: 25, demand: {uniform: [10, 100]}, value: {exponential: 10}, protected: 0.2,
             duration: {exponential: 5}, patience: {uniform: [0, 2]}}
)";

struct Lines {
    std::string text;
    Recorder log{
        true, nullptr, {[this](ResultTable, ResultRow row) { append_csv(text, row); }, nullptr}};
};

std::map<Metric, double> totals_of(const RunTotals& totals) {
    auto figures = result_of(RunSummary{{}, totals}).figures;
    figures.erase("seconds");
    figures.erase("payment_seconds");
    return figures;
}

constexpr const char* three_nodes = R"(topology:
  links:
    - {from: a, to: b, capacity: 10}
    - {from: b, to: c, capacity: 10}
    - {id: down, from: a, to: c, capacity: 10}
events: [{time: 0, fail: down}]
bidders:
  - {terminals: [a, c], demand: 4, value: 1}
  - {terminals: [a, b], demand: 7, value: 1}
)";

std::string fault_in(const std::vector<std::pair<int, std::vector<int>>>& winners) {
    const Scenario scenario = scenario_of_text(three_nodes);
    NetworkRun run{*scenario.network(), scenario.settings, mechanism_named("cspf")};
    REQUIRE(run.advance());
    Sale sale;
    for (const auto& [bidder, route] : winners)
        sale.allocation.push_back({static_cast<BidderId>(bidder), route_of(route)});
    try {
        run.settle(sale);
    } catch (const Infeasible& fault) {
        return fault.what();
    }
    return "";
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a run that is copied midway ends as its original does, and as the simulation does") {
    for (const auto& [name, more] :
         {std::pair<std::string, std::string>{"greedy1-adaptive", "sample_payments: 4"},
          {"learned-price", ""},
          {"greedy1-fill", "patient_payments: window\nsample_payments: 2"}}) {
        INFO("mechanism ", std::string{name});
        const Scenario scenario = scenario_of_text(busy_network + more);
        const Mechanism& mechanism = mechanism_named(name);
        const Hindsight none;
        const auto step = [](NetworkRun& run, Accounts& accounts) {
            const bool is_due = run.advance(&accounts);
            if (is_due) run.settle(run.sell(Payments::compute), &accounts);
            return is_due;
        };

        Lines first;
        NetworkRun run{*scenario.network(), scenario.settings, mechanism};
        Accounts accounts{scenario, mechanism, none, first.log};
        for (int round = 0; round < 12; ++round) REQUIRE(step(run, accounts));

        Lines second;
        second.text = first.text;
        NetworkRun copy = run;
        Accounts its_accounts = accounts;
        its_accounts.log_to(second.log);
        while (step(run, accounts)) REQUIRE(step(copy, its_accounts));
        CHECK_FALSE(step(copy, its_accounts));
        run.finish(&accounts);
        copy.finish(&its_accounts);

        Lines whole;
        const RunTotals totals = simulate(scenario, mechanism, whole.log).totals;
        REQUIRE(totals.damage.dropped > 0);
        REQUIRE(totals.revenue > 0);
        CHECK(first.text == whole.text);
        CHECK(second.text == whole.text);
        CHECK(totals_of(accounts.result().totals) == totals_of(totals));
        CHECK(totals_of(its_accounts.result().totals) == totals_of(totals));
    }
}

TEST_CASE("the engine refuses every wrong sale, whoever made it") {
    CHECK(fault_in({{0, {0, 1}}}) == "");
    CHECK(fault_in({{0, {0}}}).ends_with("it does not join the terminals"));
    CHECK(fault_in({{0, {}}}).ends_with("it does not join the terminals"));
    CHECK(fault_in({{0, {1}}}).ends_with("do not lead on from the source, or they form a loop"));
    CHECK(fault_in({{1, {0, 1}}}).ends_with("some of its links lead to no terminal"));
    CHECK(fault_in({{0, {2}}}) == "a route has a link that is down");
    CHECK(fault_in({{0, {3}}}) == "a route has an unknown link");
    CHECK(fault_in({{2, {0}}}) == "a winner did not bid");
    CHECK(fault_in({{0, {0, 1}}, {0, {0, 1}}}) == "a bidder won twice");
    CHECK(fault_in({{0, {0, 1}}, {1, {0}}}) == "a link was sold beyond its capacity");
}
