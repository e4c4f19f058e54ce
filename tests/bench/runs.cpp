#include "bench/measure.hpp"
#include "support/program.hpp"

#include <fmt/format.h>

namespace test {
namespace {

Cost measure_program(const Strings& arguments, int threads = 1) {
    return measure(
        [&] {
            if (const auto exit = program(arguments); exit.status != 0)
                throw std::runtime_error{exit.err};
        },
        1, threads);
}

} // namespace

void measure_runs() {
    const Folder folder;
    for (const std::string arrivals : {"100000", "1000000"}) {
        const Cost cost =
            measure_program({"run", project_file("scenarios/erlang.yaml"), "-m", "greedy1-fill",
                             "--set", "rounds=" + arrivals, "--out", folder / arrivals});
        fmt::print("{:>8} arrivals, with all logs: {:.1f} s, {:.1f} MB\n", arrivals, cost.seconds,
                   cost.megabytes);
    }
    for (const auto& [repeat, threads] : {std::pair{250, 2}, {2500, 1}, {2500, 2}}) {
        const Cost cost = measure_program({"sweep", project_file("scenarios/data-centre.yaml"),
                                           "-m", "greedy1,greedy1-fill", "--vary", "B=2,3",
                                           "--repeat", std::to_string(repeat), "--out",
                                           folder / fmt::format("{}-{}", repeat, threads)},
                                          threads);
        fmt::print("{:>8} small runs on {} thread(s): {:.0f} runs a second, {:.1f} MB\n",
                   4 * repeat, threads, 4 * repeat / cost.seconds, cost.megabytes);
    }
}

} // namespace test
