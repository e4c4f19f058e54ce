#include "bench/measure.hpp"
#include "sim/study/order.hpp"
#include "sim/study/time_estimate.hpp"
#include "support/program.hpp"

#include <fmt/format.h>

namespace test {
namespace {

void compare_with_its_estimate(const std::string& name, const std::string& file,
                               const Strings& assignments) {
    const Folder folder;
    Strings words{BIDWIDTH_PROGRAM_FILE, "sweep", file, "--threads", "1", "-q", "--out",
                  folder / "out"};
    for (const auto& assignment : assignments) words.insert(words.end(), {"--set", assignment});
    const StudyPlan plan = plan_of({Value::text(file), parse_assignments(assignments)}, {});
    std::vector<RunId> runs;
    for (const RunId run : IdRange<RunId>{plan.run_count()}) runs.push_back(run);
    TimeEstimate estimate;
    const Cost trial = measure([&] { estimate = estimate_time(plan, runs); });
    const double seconds = measure_process(words, folder / "printed").seconds;
    fmt::print("{:34} takes {:5.1f} s, {:.2f} times its estimate, which took {:.2f} s\n", name,
               seconds, seconds / estimate.total().count(), trial.seconds);
}

} // namespace

void measure_time_estimates() {
    const auto shipped = [](const std::string& name, const Strings& assignments) {
        compare_with_its_estimate(name, project_file("scenarios/" + name + ".yaml"), assignments);
    };
    shipped("capacity-study", {"bound=false", "study.repeat=2"});
    shipped("video-distribution", {"bound=false"});
    shipped("protection", {"bound=false"});
    shipped("erlang", {"rounds=100000", "study={repeat: 10}"});
    shipped("data-centre",
            {"mechanisms=[greedy1, greedy1-fill]", "bound=false", "study={repeat: 300}"});
    for (const std::string name :
         {"germany50-B20", "lasting/germany50-B20", "bookings/abilene-B20"})
        compare_with_its_estimate(name, shared_file("bench/" + name + ".yaml"),
                                  {"mechanisms=[cspf, greedy1-fill]", "study={repeat: 3}"});
    compare_with_its_estimate(
        "germany50-B100", shared_file("bench/germany50-B100.yaml"),
        {"mechanisms=[greedy1]", "sample_payments=1000", "study={repeat: 2}"});
}

} // namespace test
