#include "bench/measure.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/input/scenario_reader.hpp"
#include "support/files.hpp"

#include <fmt/format.h>

namespace test {
namespace {

Scenario lasting(const std::string& file) {
    return load_scenario(shared_file("bench/lasting/" + file), {parse_override("", "bound=true")},
                         mechanism_names())
        .scenario;
}

/// The same bidders again and again, one run after the other.
Scenario repeated(Scenario scenario, int times) {
    auto& market = std::get<NetworkMarket>(scenario.market);
    auto& bidders = std::get<ListedBidders>(market.bidders);
    const ListedBidders once = bidders;
    for (int time = 1; time < times; ++time) {
        for (Bidder bidder : once) {
            bidder.arrival =
                bidder.arrival + Time::from_units(static_cast<double>(time * (*market.rounds - 1)));
            bidders.push_back(bidder);
        }
    }
    *market.rounds *= times;
    return scenario;
}

} // namespace

void measure_hindsight() {
    const double literal = unit_of_time();
    for (const auto& row : read_csv(shared_file("bench/lasting/bounds.csv"))) {
        const auto scenario = lasting(row.at("scenario"));
        double bound = 0;
        const Cost cost =
            measure([&] { bound = hindsight_of(scenario).bound.value().value; }, 2, 2);
        fmt::print("{:26}{:.4f} of the reference bound, in {:.2f} T and {:.0f} MB\n",
                   row.at("scenario"), bound / std::stod(row.at("hindsight_bound")),
                   cost.seconds / literal, cost.megabytes);
    }
    const auto once = lasting("germany50-B20.yaml");
    const auto ten_times = repeated(once, 10);
    const Cost small = measure([&] { hindsight_of(once); }, 1, 2);
    const Cost large = measure([&] { hindsight_of(ten_times); }, 1, 2);
    fmt::print("ten times the rounds: {:.1f} times the time, {:.1f} times the memory\n",
               large.seconds / small.seconds, large.megabytes / small.megabytes);
}

} // namespace test
