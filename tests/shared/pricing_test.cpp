#include "support/admission.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

TEST_SUITE_BEGIN("shared");

TEST_CASE("on Topaloglu's benchmark, forecast-price passes the published randomized LP" *
          doctest::test_suite("shared-slow") * unless_sanitized()) {
    double mean_share = 0;
    const auto published = read_csv(shared_file("data/admission/published.csv"));
    for (const auto& row : published) {
        CAPTURE(row.at("instance"));
        const Star star =
            Star::from_file(shared_file("data/admission/" + row.at("instance") + ".txt"));
        const auto runs = star.welfare_of_runs(star.scenario(50), "forecast-price", 300);
        const double mean = std::accumulate(runs.begin(), runs.end(), 0.0) / 300;
        CHECK(mean > std::stod(row.at("rlp_policy")));
        mean_share += mean / std::stod(row.at("mean_hindsight_bound")) /
                      static_cast<double>(published.size());
    }
    CHECK(mean_share > 0.943);
}

TEST_CASE("on the benchmarks of bookings, both tariffs reach the prototypes" *
          doctest::test_suite("shared-slow") * unless_sanitized()) {
    // What a tariff may lose by not knowing where the run ends.
    constexpr double cost_of_an_open_end = 0.005;
    const std::map<std::string, std::vector<double>> targets{{"abilene-B20", {0.940}},
                                                             {"abilene-B20-late", {0.927}},
                                                             {"abilene-B10-daily", {0.823, 0.906}},
                                                             {"abilene-B10-mixed", {0.928, 0.928}},
                                                             {"germany50-B10-mixed", {0.897}}};
    for (const auto& row : read_csv(shared_file("bench/bookings/bounds.csv"))) {
        const std::string& name = row.at("scenario");
        CAPTURE(name);
        const auto& least = targets.at(name);
        const auto exit =
            program({"run", shared_file("bench/bookings/" + name + ".yaml"), "--json", "-m",
                     least.size() > 1 ? "calendar-price,forecast-price" : "calendar-price"});
        const auto runs = nlohmann::json::parse(exit.out)["runs"];
        for (std::size_t run = 0; run < least.size(); ++run)
            CHECK(runs[run]["net_welfare"].get<double>() / std::stod(row.at("bound")) >=
                  least[run] - cost_of_an_open_end);
    }
}
