#include "sim/audit/audit.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

using namespace test;

namespace {

/// Audits greedy1-fill with `change` applied to each award.
template <void (*change)(const Request&, Award&)>
AuditReport audit_with_rule(const std::vector<Override>& overrides = {}) {
    Mechanism wrong = mechanism_named("greedy1-fill");
    wrong.network.sell = [](const Round& round, const SaleContext& context) {
        const Payments payments = context.options.payments;
        const Auction& auction = round.auction;
        if (payments.skipped()) return Sale{greedy1(auction, StopRule::fill, payments)};
        auto allocation = greedy1(auction, StopRule::fill);
        for (auto& award : allocation) change(auction.requests[award.bidder], award);
        return Sale{allocation};
    };
    return audit(load_scenario(project_file("scenarios/who-pays-what.yaml"), overrides), wrong,
                 {30, 1});
}

void pay_the_bid(const Request& request, Award& award) {
    award.payment = request.value;
}
void pay_half(const Request&, Award& award) {
    *award.payment /= 2;
}
void pay_too_much(const Request& request, Award& award) {
    award.payment = request.value + 1;
}
void take_the_link_twice(const Request&, Award& award) {
    award.route.push_back(award.route.front());
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("the audit catches wrong payment rules and a wrong route") {
    // Of the values tried, 45 is the least with which the bidder of 90 still wins.
    CHECK(audit_with_rule<pay_the_bid>().best_lie.value().gain == 45);
    CHECK(audit_with_rule<pay_half>().best_lie.value().gain == 30 - 25);
    CHECK_CONTAINS(audit_with_rule<pay_too_much>().faults.at(0), "but its payment is");
    CHECK_CONTAINS(audit_with_rule<take_the_link_twice>().faults.at(0), "they form a loop");
}

TEST_CASE("the audit vouches only for the payments that it checked") {
    const auto verdict = [](const std::string& setting) {
        return program({"audit", "by-hand", "-m", "greedy1", "--set", setting}).out;
    };
    CHECK_CONTAINS(verdict("payments=true"), "capacities and payments are in order");
    CHECK_CONTAINS(verdict("sample_payments=2"), "capacities and sampled payments are in order");
}

TEST_CASE("the audit checks the payments of a scenario that skips them") {
    CHECK_CONTAINS(audit_with_rule<pay_too_much>({{"payments", Value::text("false")}}).faults.at(0),
                   "but its payment is");
}

TEST_CASE("the audit exits 3 for the textbook FPTAS, with files that replay what it found") {
    const Folder folder;
    const std::string scenario = project_file("scenarios/textbook-fptas.yaml");
    const auto exit = program({"audit", scenario, "--out", folder / "."});
    CHECK(exit.status == 3);
    CHECK_CONTAINS(exit.out, "fptas (said to be truthful): none found in");
    CHECK(comes_before(exit.out, "It is not monotone", "because nothing is charged"));
    CHECK_FALSE(contains(exit.out, "quantity"));
    const auto honest = column(Run::of_file(scenario, {"-m", "textbook-fptas"}).bids(), "won");
    for (const std::string replay :
         {"lie-textbook-fptas.yaml", "not-monotone-textbook-fptas.yaml"}) {
        CHECK(column(Run::of_file(folder / replay).bids(), "won") != honest);
    }
}

TEST_CASE("the audit values the route that a looser max_delay gets, and places the lie") {
    const Folder folder;
    const std::string scenario = folder.write("s.yaml", R"(
topology: {links: [{from: s, to: t, capacity: 15, delay: 2}, {from: s, to: m, capacity: 15, delay: 10}, {from: m, to: t, capacity: 15, delay: 10}]}
max_demand: 10
bidders:
  - {id: a, terminals: [s, t], demand: 10, value: 100, max_delay: 5}
  - {id: b, terminals: [s, t], demand: 10, value: 50, max_delay: 5}
)");
    const auto exit = program({"audit", scenario, "-m", "greedy1-fill", "--out", folder / "lies"});
    CHECK(exit.status == 3);
    CHECK_CONTAINS(exit.out, "a lie pays outside its claim");
    const auto replay = Run::of_file(folder / "lies/lie-greedy1-fill.yaml").bids().at(0);
    CHECK(Strings{replay.at("value"), replay.at("delay"), replay.at("payment")} ==
          Strings{"100", "2", "0"});
    // The loser would get the slow route with that lie, which is of no use to it.
    CHECK(program({"audit", scenario, "-m", "vcg,posted-price"}).status == 0);

    Mechanism overclaiming = mechanism_named("greedy1-fill");
    overclaiming.truthful_in = Dimensions::all();
    const auto loaded = load_scenario(scenario, {});
    CHECK(audit(loaded, overclaiming, {30, 1}).best_lie.value().gain == 50);
}

TEST_CASE("the audit finds nothing against the truthful mechanisms on the shipped scenarios" *
          doctest::test_suite("slow") * unless_sanitized()) {
    for (const auto& scenario : files_in(project_file("scenarios"), ".yaml")) {
        std::vector<Override> shorter;
        if (!contains(read_file(scenario), "\nmarket:"))
            shorter.push_back({"rounds", Value::text("4")});
        const auto loaded = load_scenario(scenario, shorter);
        for (const auto& choice : loaded.scenario.mechanisms) {
            const std::string& name = choice.name;
            if (!built_in_mechanism(choice).is_truthful()) continue;
            CAPTURE(scenario);
            CAPTURE(name);
            const bool is_slow = loaded.scenario.network() != nullptr ||
                                 loaded.scenario.facts().market == Market::combinatorial;
            const auto report = audit(loaded, built_in_mechanism(choice),
                                      {is_slow ? (name == "vcg" ? 1U : 3U) : 30U, 1});
            CHECK(report.tries > 0);
            CHECK(report.undecided == 0);
            CHECK_MESSAGE(
                !report.found_a_violation(),
                report.best_lie.value_or(report.not_monotone.value_or(Finding{})).description);
        }
    }
}
