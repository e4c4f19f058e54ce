// Payments over a patient bidder's window, against runs in which it lies.
#include "sim/engine/simulation.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

using namespace test;

namespace {

struct Wins : RunLog {
    using RunLog::add;
    bool wants_details() const override { return true; }
    void add(const BidRecord& bid) override {
        if (bid.won) payments[bid.bidder] = bid.payment.value();
    }
    std::map<std::string, double> payments;
};

Scenario small_run(int seed, const std::string& rule) {
    Dice dice(seed);
    std::string text =
        fmt::format("topology: {{links: [{{from: a, to: b, capacity: 21}}, {{from: b, to: c, "
                    "capacity: 25}}, {{from: a, to: c, capacity: 22}}]}}\n"
                    "max_demand: 10\npatient_payments: {}\n{}{}{}bidders:\n",
                    rule, seed % 2 == 0 ? "rounds: 6\n" : "",
                    seed % 3 == 0 ? "events: [{time: 1.5, fail: 0}, {time: 3, repair: 0}]\n" : "",
                    seed % 4 == 0 ? "reserve_per_volume: 0.3\n" : "");
    const Strings terminals{"a, b", "b, c", "a, c", "a, b, c"};
    for (int bidder = 0; bidder < 16; ++bidder) {
        text += fmt::format("  - {{id: x{}, terminals: [{}], demand: {}, value: {}, arrival: {}, "
                            "duration: {}, patience: {}}}\n",
                            bidder, terminals[dice.between(0, 3)], dice.between(5, 10),
                            dice.between(1000, 99999) / 1000.0, bidder / 4, dice.between(1, 3),
                            dice.between(0, 3));
    }
    return scenario_of_text(text);
}

ListedBidders bidders_of(const Scenario& scenario) {
    return std::get<PackedBidders>(scenario.network()->bidders).unpacked();
}

std::optional<double> payment_of(Scenario scenario, const char* mechanism, const Bidder& declared) {
    auto bidders = bidders_of(scenario);
    *std::ranges::find(bidders, declared.name, &Bidder::name) = declared;
    std::get<NetworkMarket>(scenario.market).bidders = bidders;
    Wins wins;
    simulate(scenario, mechanism_named(mechanism), wins);
    const auto found = wins.payments.find(declared.name);
    return found == wins.payments.end() ? std::nullopt : std::optional{found->second};
}

/// Over every window within each bidder's own, with its value and with half of it.
int lies_that_pay(Scenario scenario, const char* mechanism) {
    int paying = 0;
    for (const Bidder& truth : bidders_of(scenario)) {
        const auto utility = [&](const Bidder& declared) {
            return truth.request.value -
                   payment_of(scenario, mechanism, declared).value_or(truth.request.value);
        };
        const double honest = utility(truth);
        for (RoundCount delay = 0; delay <= truth.patience; ++delay) {
            for (RoundCount patience = 0; delay + patience <= truth.patience; ++patience) {
                Bidder lie = truth;
                lie.arrival = truth.arrival + Time::from_units(static_cast<double>(delay));
                lie.patience = patience;
                if (delay == 0 && patience == truth.patience) lie.request.value /= 2;
                paying += utility(lie) > honest + 1e-9 ? 1 : 0;
            }
        }
    }
    return paying;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("no lie about timing pays with window payments, and some do without") {
    for (const char* mechanism : {"greedy1", "greedy1-fill", "greedy1-adaptive"}) {
        CAPTURE(mechanism);
        int without = 0;
        for (int seed = 1; seed <= 4; ++seed) {
            CHECK(lies_that_pay(small_run(seed, "window"), mechanism) == 0);
            if (without == 0) without = lies_that_pay(small_run(seed, "round"), mechanism);
        }
        CHECK(without > 0);
    }
}

TEST_CASE("more patience than is true can pay, which is why the claim leaves it out") {
    int paying = 0;
    auto scenario = small_run(1, "window");
    for (Bidder bidder : bidders_of(scenario)) {
        const auto honest = payment_of(scenario, "greedy1-fill", bidder);
        bidder.patience += 3;
        // It wins in the same round, since nothing before that depends on its patience.
        if (honest) paying += payment_of(scenario, "greedy1-fill", bidder) < honest ? 1 : 0;
    }
    CHECK(paying > 0);
}

TEST_CASE("a window payment is the least value that wins in the whole run") {
    int paying = 0;
    for (const char* mechanism : {"greedy1", "greedy1-fill", "greedy1-adaptive"}) {
        for (int seed = 5; seed <= 8; ++seed) {
            auto scenario = small_run(seed, "window");
            for (Bidder bidder : bidders_of(scenario)) {
                const auto payment = payment_of(scenario, mechanism, bidder);
                if (!payment) continue;
                bidder.request.value = (*payment * (1 + 1e-9)) + 1e-12;
                CHECK(payment_of(scenario, mechanism, bidder).has_value());
                if (*payment == 0) continue;
                ++paying;
                bidder.request.value = *payment * (1 - 1e-9);
                CHECK_FALSE(payment_of(scenario, mechanism, bidder).has_value());
            }
        }
    }
    CHECK(paying > 40);
}

TEST_CASE("timing is claimed only where window payments make it true") {
    const std::string text = "topology: single-link\nmax_demand: 9\npatient_payments: window\n"
                             "bidders: [{terminals: [a, b], demand: 1, value: 2, patience: 1}]\n";
    const auto printed = [&](const Strings& options) {
        return Run::of_text(text, options).exit().out;
    };
    CHECK_CONTAINS(printed({"-m", "greedy1-adaptive"}),
                   "arrival, demand, duration, patience (if not overstated), value");
    CHECK_SAYS(printed({"-m", "greedy1"}), "[window]");
    CHECK_SAYS(printed({"-m", "greedy3"}), "[patient_bidders]");
    CHECK_SAYS(printed({"-m", "greedy1", "--set", "round_length=0"}), "[patient_bidders]");
}

TEST_CASE("the audit finds the gain from waiting, and its replay shows it") {
    const Folder folder;
    const std::string scenario = folder.write("wait.yaml", R"(
topology: {links: [{from: a, to: b, capacity: 10}]}
max_demand: 10
mechanisms: greedy1-fill
bidders:
  - {id: patient, terminals: [a, b], demand: 10, value: 9, duration: 1, patience: 1}
  - {id: strong, terminals: [a, b], demand: 10, value: 7, duration: 1}
  - {id: weak, terminals: [a, b], demand: 10, value: 2, duration: 1, arrival: 1}
)");
    const auto found =
        program({"audit", scenario, "--set", "patient_payments=round", "--out", folder / "lies"});
    CHECK(found.status == 3);
    CHECK_CONTAINS(found.out, "arrival 1 instead of 0");
    CHECK_CONTAINS(found.out, "gains 5");
    program({"run", folder / "lies/lie-greedy1-fill.yaml", "--out", folder / "replay"});
    CHECK(column(read_csv(folder / "replay/bids.csv"), "payment") == Strings{"0", "0", "2"});
    CHECK(program({"audit", scenario, "-m", "greedy1-fill,greedy1-adaptive"}).status == 0);
}
