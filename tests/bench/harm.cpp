#include "bench/measure.hpp"
#include "support/workloads.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

namespace test {

void measure_harm() {
    constexpr std::size_t workloads = 200;
    for (const std::string mechanism : {"calendar-price", "forecast-price", "greedy1-adaptive"}) {
        struct Outcome {
            double gain;
            double error;
            std::string yaml;
        };
        std::vector<std::optional<Outcome>> outcomes(workloads);
        tbb::parallel_for(std::size_t{0}, workloads, [&](std::size_t place) {
            const PricedWorkload workload = priced_workload(static_cast<int>((2 * place) + 1));
            if (workload.has_bookings() && mechanism == "greedy1-adaptive") return;
            const int seeds = std::clamp(static_cast<int>(15'000 / workload.bids), 5, 200);
            const auto [gain, error] = gain_and_error(workload.welfare_of(mechanism, seeds),
                                                      workload.welfare_of("cspf", seeds));
            outcomes[place] = {gain, error, workload.yaml};
        });
        std::erase(outcomes, std::nullopt);
        std::ranges::sort(outcomes, {}, [](const auto& one) { return one.value().gain; });
        const auto harmed = std::ranges::count_if(outcomes, [](const auto& one) {
            return one.value().gain + (2 * one.value().error) < -0.02;
        });
        fmt::print(
            "{}: {} workloads, median gain over cspf {:+.3f}; {} are over 2% below it by two "
            "standard errors\n",
            mechanism, outcomes.size(), outcomes[outcomes.size() / 2].value().gain, harmed);
        for (const auto& one : std::span{outcomes}.first(5))
            fmt::print("  {:+.3f} ± {:.3f}  {}\n", one.value().gain, 2 * one.value().error,
                       one.value().yaml);
    }
}

} // namespace test
