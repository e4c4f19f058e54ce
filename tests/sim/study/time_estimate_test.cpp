#include "sim/study/time_estimate.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

using namespace test;

namespace {

TimeEstimate estimate_with(const std::string& keys) {
    const Folder folder;
    Reading reading;
    const Value document = read_scenario_document(
        folder.write("study.yaml",
                     "topology: single-link\nmax_demand: 1\nmechanisms: greedy1\nbidders: "
                     "{generate: {load: 2}}\nstudy: {vary: {B: [10, 100000]}}\n" +
                         keys),
        {}, reading);
    StudyPlan plan{document, reading};
    plan.check_all_points();
    return estimate_time(plan, std::vector{RunId{0}, RunId{1}});
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE(
    "a time estimate counts the largest point's bidders, and half an auction for each payment") {
    const auto exact = estimate_with("");
    CHECK(exact.most_bidders == 200'000);
    CHECK(exact.charging / exact.allocating == near(100'000 * 100'000.0 / 2 / 200'000, 1e-3));
    const auto sampled = estimate_with("sample_payments: 400");
    CHECK(sampled.charging / sampled.allocating == near(400 * 100'000.0 / 2 / 200'000, 1e-3));
    CHECK(estimate_with("payments: false").charging.count() == 0);
}

TEST_CASE("a study warns about its time only if that exceeds a minute") {
    const TimeEstimate estimate{200'000, Seconds{10}, Seconds{100}};
    CHECK(notes_on_the_time(estimate, 2).empty());
    CHECK_CONTAINS(notes_on_the_time(estimate, 1).at(0), "--sample-payments");
}
