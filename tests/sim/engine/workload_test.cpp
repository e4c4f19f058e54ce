#include "sim/engine/workload.hpp"
#include "support/checks.hpp"
#include "support/scenarios.hpp"

#include <cmath>

using namespace test;

namespace {

const std::string line =
    "topology: {links: [{from: a, to: b, capacity: 100}, {from: b, to: c, capacity: 300}]}\n"
    "max_demand: 50\nrounds: 10\n";

std::vector<Bidder> generate(const std::string& settings, const std::string& market = line) {
    const auto scenario = scenario_of_text(market + "bidders: {generate: {" + settings + "}}");
    const auto workload = make_workload(*scenario.network(), scenario.settings.seed);
    std::vector<Bidder> bidders;
    while (auto bidder = workload()) {
        bidders.push_back(*bidder);
        if (bidders.size() == 30000) break;
    }
    return bidders;
}

double mean(const std::vector<Bidder>& bidders,
            const std::function<double(const Bidder&)>& figure) {
    double total = 0;
    for (const auto& bidder : bidders) total += figure(bidder);
    return total / static_cast<double>(bidders.size());
}

double rate_of(const std::vector<Bidder>& bidders) {
    return static_cast<double>(bidders.size()) / (bidders.back().arrival / Time::from_units(1));
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("each distribution has the mean and the tail of its formula") {
    struct Expected {
        std::string distribution;
        double mean;
        double above_three;
    };
    for (const auto& expected :
         std::vector<Expected>{{"4", 4, 1},
                               {"{constant: 4}", 4, 1},
                               {"{uniform: [2, 6]}", 4, 0.75},
                               {"{exponential: 2}", 2, std::exp(-1.5)},
                               {"{lognormal: [0.5, 0.75]}", std::exp(0.78125),
                                std::erfc((std::log(3) - 0.5) / 0.75 / std::sqrt(2)) / 2},
                               {"{pareto: [2, 4]}", 8.0 / 3, std::pow(2.0 / 3, 4)},
                               {"{pareto: {shape: 4, minimum: 2}}", 8.0 / 3, std::pow(2.0 / 3, 4)},
                               {"{choice: {1: 3, 9: 1, 500: 0}}", 3, 0.25},
                               {"{choice: [1, 9]}", 5, 0.5}}) {
        CAPTURE(expected.distribution);
        const auto bidders =
            generate("count: 30000, demand: 2, value_per_mbps: " + expected.distribution);
        CHECK(mean(bidders, [](auto& b) { return b.request.value / 2; }) ==
              near(expected.mean, 0.02));
        CHECK(mean(bidders, [](auto& b) { return b.request.value / 2 > 3; }) ==
              near(expected.above_three, 0.04));
    }
}

TEST_CASE("whole-number quantities include both ends of a uniform range") {
    const auto bidders = generate("count: 30000, patience: {uniform: [0, 2]}");
    CHECK(mean(bidders, [](auto& b) { return b.patience == 2; }) == near(1.0 / 3, 0.03));
}

TEST_CASE("under gravity a pair is as likely as the product of its weights") {
    const auto is_a_to_c = [](const Bidder& b) {
        return b.request.terminals == std::vector{NodeId{0}, NodeId{2}};
    };
    // Attached capacities are 100, 400 and 300.
    CHECK(mean(generate("count: 30000, terminals: gravity"), is_a_to_c) ==
          near(3.0 / (2 * (4 + 3 + 12)), 0.06));
    CHECK(mean(generate("count: 30000"), is_a_to_c) == near(1.0 / 6, 0.04));

    const std::string weighted =
        "topology:\n  nodes: [{id: a, weight: 1e9}, b, {id: c, weight: 1}]\n"
        "  links: [{from: a, to: b, capacity: 1}]\nmax_demand: 1\n";
    CHECK(mean(generate("count: 30000, terminals: gravity", weighted), is_a_to_c) ==
          near(0.5, 0.03));
}

TEST_CASE("load is offered traffic over capacity, and follows B") {
    // Routes have 4/3 links on average, so 30 flows of 10 Mb/s fill the 400 Mb/s.
    CHECK(generate("load: 2, demand: 10").size() == 60);
    CHECK(generate("load: 2, demand: 10", line + "B: 20\n").size() == 600);
    CHECK(rate_of(generate("load: 2, demand: {uniform: [5, 15]}, duration: {exponential: 4}")) ==
          near(15, 0.02));
    CHECK(rate_of(generate("rate: 7")) == near(7, 0.02));
}

TEST_CASE("changing one distribution leaves the other draws as they were") {
    const auto first = generate("count: 50, value: {exponential: 1}, demand: 1");
    const auto second = generate("count: 50, value: {exponential: 1}, demand: {lognormal: [1, 1]}");
    const auto reseeded =
        generate("count: 50, value: {exponential: 1}, demand: 1", line + "seed: 2\n");
    for (std::size_t bidder = 0; bidder < first.size(); ++bidder) {
        CHECK(first[bidder].request.value == second[bidder].request.value);
        CHECK(first[bidder].request.terminals == second[bidder].request.terminals);
        CHECK(first[bidder].request.value != reseeded[bidder].request.value);
    }
}
