// Blocking on one link, against teletraffic theory.
#include "sim/engine/simulation.hpp"
#include "sim/results/means.hpp"
#include "support/checks.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

#include <numeric>

using namespace test;

namespace {

constexpr int circuits = 20;

struct CallClass {
    int size;
    double rate;
    double holding_time;
};

/// The mean over eight seeds has to be within twice its 95% margin of the theory.
void check_blocking(const std::vector<CallClass>& classes, const std::string& parameters,
                    const std::vector<double>& expected) {
    double rate = 0;
    for (const CallClass& one : classes) rate += one.rate;
    std::string yaml = fmt::format(
        "topology: {{links: [{{from: a, to: b, capacity: {}}}]}}\nmechanisms: cspf\nparameters: "
        "{{cspf: {{{}}}}}\nround_length: 0\nrounds: 30000\nwarmup: 500\nbidders: {{generate: "
        "{{rate: {}}}}}\nclasses:\n",
        circuits, parameters, rate);
    for (const CallClass& one : classes)
        yaml += fmt::format("  c{}: {{share: {}, demand: {}, duration: {{exponential: {}}}}}\n",
                            &one - classes.data(), one.rate / rate, one.size, one.holding_time);
    Scenario scenario = scenario_of_text(yaml);
    std::vector<Sample> blocking(classes.size());
    for (scenario.settings.seed = 1; scenario.settings.seed <= 8; ++scenario.settings.seed) {
        RunLog log;
        const RunSummary run = simulate(scenario, built_in_mechanism(scenario.mechanisms[0]), log);
        for (std::size_t one = 0; one < classes.size(); ++one)
            blocking[one].add(run.totals.classes.at(one).admissions.blocking().value_or(-1));
    }
    for (std::size_t one = 0; one < classes.size(); ++one) {
        CAPTURE(one);
        const double margin = blocking[one].margin().value_or(1);
        CHECK(margin < 0.2 * expected[one]);
        CHECK(std::abs(blocking[one].mean().value_or(-1) - expected[one]) < 2 * margin);
    }
}

/// The probability that more than so many circuits are busy.
double above(const std::vector<double>& weights, int busy) {
    return std::reduce(weights.begin() + busy + 1, weights.end()) /
           std::reduce(weights.begin(), weights.end());
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("blocking by class is that of the Kaufman-Roberts recursion" * unless_sanitized()) {
    const std::vector<CallClass> classes{{1, 6, 1}, {2, 1, 2.5}, {5, 2, 0.5}};
    std::vector<double> weights{1};
    for (int busy = 1; busy <= circuits; ++busy) {
        double sum = 0;
        for (const CallClass& one : classes) {
            if (one.size <= busy)
                sum += one.rate * one.holding_time * one.size * weights.at(busy - one.size);
        }
        weights.push_back(sum / busy);
    }
    check_blocking(
        classes, "",
        {above(weights, circuits - 1), above(weights, circuits - 2), above(weights, circuits - 5)});
}

TEST_CASE("with trunk reservation, blocking is that of a birth-death chain" * unless_sanitized()) {
    constexpr int reserved = 3;
    std::vector<double> weights{1};
    for (int busy = 0; busy < circuits; ++busy)
        weights.push_back(weights.back() * (busy < circuits - reserved ? 12 + 10 : 12) /
                          (busy + 1));
    check_blocking({{1, 12, 1}, {1, 10, 1}}, "keep_free: {c1: 0.15}",
                   {above(weights, circuits - 1), above(weights, circuits - reserved - 1)});
}
