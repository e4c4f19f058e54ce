#include "bench/measure.hpp"
#include "support/admission.hpp"
#include "support/files.hpp"

namespace test {
namespace {

void measure_admission(double literal) {
    constexpr int forecasts = 5;
    constexpr int runs = 2000;
    for (const auto& row : read_csv(shared_file("data/admission/published.csv"))) {
        const Star star =
            Star::from_file(shared_file("data/admission/" + row.at("instance") + ".txt"));
        const double bound = std::stod(row.at("mean_hindsight_bound"));
        fmt::print("{:18}", row.at("instance"));
        for (const std::string mechanism : {"cspf", "calendar-price", "forecast-price"}) {
            std::vector<double> all;
            const int repeats = mechanism == "forecast-price" ? forecasts : 1;
            for (int forecast = 0; forecast < repeats; ++forecast)
                std::ranges::copy(
                    star.welfare_of_runs(star.scenario(50, 1'000'000 + (1000 * forecast)),
                                         mechanism, runs),
                    std::back_inserter(all));
            const double mean =
                std::accumulate(all.begin(), all.end(), 0.0) / static_cast<double>(all.size());
            double squares = 0;
            for (const double welfare : all) squares += (welfare - mean) * (welfare - mean);
            fmt::print("  {} {:.4f} ± {:.4f}", mechanism, mean / bound,
                       1.96 * std::sqrt(squares / static_cast<double>(all.size()) / runs) / bound);
        }
        const Scenario fresh = star.scenario(50, 2'000'000);
        fmt::print("  LR {:.4f}; one run with its forecast {:.3f} T\n",
                   std::stod(row.at("lr_policy")) / bound,
                   measure([&] { star.welfare_of_runs(fresh, "forecast-price", 1); }).seconds /
                       literal);
    }
}

void measure_tariffs_on(const std::string& file, double bound,
                        const std::vector<std::string>& settings, double literal) {
    const Scenario scenario =
        load_scenario(shared_file(file), parse_assignments(settings)).scenario;
    fmt::print("{:42}", file);
    for (const std::string mechanism : {"calendar-price", "forecast-price"}) {
        if (mechanism == "forecast-price" && !scenario.network()->forecast) continue;
        double share = 0;
        const Cost cost =
            measure([&] { share = net_welfare_of(scenario, mechanism_named(mechanism)) / bound; });
        fmt::print("  {} {:.4f} in {:.2f} T", mechanism, share, cost.seconds / literal);
    }
    fmt::print("\n");
}

} // namespace

void measure_pricing() {
    const double literal = unit_of_time();
    measure_admission(literal);
    for (const auto& row : read_csv(shared_file("bench/bookings/bounds.csv"))) {
        const std::string& name = row.at("scenario");
        measure_tariffs_on(
            "bench/bookings/" + name + ".yaml", std::stod(row.at("bound")),
            {name.starts_with("abilene") ? "mechanisms=forecast-price" : "mechanisms=cspf"},
            literal);
    }
    // These come without past draws, so their forecast is a generator of similar bidders.
    for (const auto& row : read_csv(shared_file("bench/lasting/bounds.csv"))) {
        const std::string file = "bench/lasting/" + row.at("scenario");
        if (file.find("daily") != std::string::npos) continue;
        const double rounds = static_cast<double>(
            load_scenario(shared_file(file), {}).scenario.network()->rounds.value());
        measure_tariffs_on(
            file, std::stod(row.at("hindsight_bound")),
            {"mechanisms=forecast-price",
             fmt::format(
                 "forecast={{draws: 4, generate: {{rate: {}, demand: {{uniform: [100, 1000]}}, "
                 "duration: {{exponential: 9.5}}, value_per_volume: {{lognormal: [0, 0.75]}}}}}}",
                 std::stod(row.at("bidders")) / (rounds - 1))},
            literal);
    }
}

} // namespace test
