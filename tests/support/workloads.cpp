#include "support/workloads.hpp"

#include "sim/engine/simulation.hpp"
#include "support/scenarios.hpp"

#include <numeric>

namespace test {
namespace {

using namespace bidwidth;

template <class Option>
Option one_among(Random& random, std::initializer_list<Option> options) {
    return std::data(options)[random.below(options.size())];
}

struct Times {
    std::string keys;
    double span; ///< from a bid to the end of a long flow
};

Times times_from(Random& random) {
    auto times = one_among<Times>(random, {{"duration: {exponential: 10}", 15},
                                           {"duration: {exponential: 10}", 15},
                                           {"duration: {exponential: 3}", 5},
                                           {"duration: 8", 8},
                                           {"duration: {choice: [1, 2, 4, 8]}", 8},
                                           {"duration: {choice: [4, 24, 72]}", 72}});
    if (random.uniform() < 0.5) return times;
    const double lead = times.span * one_among(random, {0.3, 1.0, 2.0});
    times.keys += one_among<std::string>(
        random, {fmt::format(", lead: {{exponential: {}}}", lead),
                 fmt::format(", lead: {{choice: [2, {}]}}", std::ceil(lead)),
                 fmt::format(", lead: {{uniform: [0, {}]}}", std::ceil(2 * lead))});
    if (random.uniform() < 0.2) times.keys += fmt::format(", slack: {{choice: [0, {}]}}", 4);
    times.span += lead;
    return times;
}

std::string network_from(Random& random) {
    const std::string shape = one_among(
        random, {"ring, nodes: 5", "ring, nodes: 12", "ring, nodes: 24", "ring, nodes: 40",
                 "grid, rows: 3, columns: 3", "grid, rows: 4, columns: 6",
                 "grid, rows: 2, columns: 20", "grid, rows: 1, columns: 10",
                 "waxman, nodes: 16, beta: 0.9, seed: 3", "waxman, nodes: 30, beta: 0.6, seed: 4",
                 "barabasi-albert, nodes: 10, seed: 5", "barabasi-albert, nodes: 30, seed: 6"});
    const int width = one_among(random, {1, 1, 2, 3, 5, 10, 20});
    return fmt::format("topology: {{generate: {}, capacity: {}G}}, direction: {}, max_demand: 1G",
                       shape, width, one_among(random, {"shared", "shared", "duplex"}));
}

std::string bids_from(Random& random, bool last_for_ever) {
    const std::string demand =
        one_among(random, {"1G", "1G", "{uniform: [100, 1000]}", "{choice: [100, 400, 1000]}"});
    const std::string unit =
        last_for_ever ? one_among(random, {"value_per_mbps", "value_per_mbps", "value"})
                      : one_among(random, {"value_per_volume", "value_per_volume",
                                           "value_per_volume", "value_per_mbps", "value"});
    return fmt::format("demand: {}, {}: {}", demand, unit,
                       one_among(random, {"1", "1", "1", "{uniform: [1, 2]}",
                                          "{lognormal: [0, 0.75]}", "{lognormal: [0, 0.75]}",
                                          "{lognormal: [0, 1.5]}", "{choice: {1: 3, 10: 1}}"}));
}

std::optional<PricedWorkload> workload_from(Random& random) {
    constexpr double fewest_bids = 1500;
    constexpr double most_bids = 12'000;
    constexpr double spans_in_a_run = 10;
    const std::string network = network_from(random);
    const double load =
        one_among(random, {0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1.0, 1.5, 2.0, 3.0});
    const bool is_permanent = random.uniform() < 0.06;
    const std::string bids = bids_from(random, is_permanent);
    const auto yaml_with = [&](double rounds, const std::string& keys, const std::string& more) {
        return fmt::format("{{{}, mechanisms: [cspf, forecast-price], rounds: {:.0f}{}, bidders: "
                           "{{generate: {{{}, {}}}}}}}",
                           network, rounds, more, keys, bids);
    };
    const auto arrivals_of = [&](const std::string& keys) {
        return std::get<BidderGenerator>(
                   scenario_of_text(yaml_with(1, keys, "")).network()->bidders)
            .arrivals;
    };
    std::string keys = fmt::format("load: {}", load);
    if (is_permanent) {
        const auto count = static_cast<double>(std::get<AllAtOnce>(arrivals_of(keys)).count);
        if (count < 5) return std::nullopt;
        const std::string yaml = yaml_with(50, fmt::format("rate: {}", count / 50), "");
        return {{yaml, scenario_of_text(yaml), count}};
    }
    const Times times = times_from(random);
    keys += ", " + times.keys;
    if (random.uniform() < 0.12)
        keys += fmt::format(", profile: {{period: {}, factors: [0.3, 1, 1.7, 1]}}", 3 * times.span);
    const double rate = std::get<PoissonArrivals>(arrivals_of(keys)).per_time_unit;
    const double count = std::max(fewest_bids, rate * spans_in_a_run * times.span);
    if (count > most_bids || count / rate > 50'000) return std::nullopt;
    const bool at_once = random.uniform() < 0.2;
    const std::string yaml =
        yaml_with(at_once ? count : count / rate, keys, at_once ? ", round_length: 0" : "");
    return {{yaml, scenario_of_text(yaml), count}};
}

} // namespace

std::vector<double> PricedWorkload::welfare_of(const std::string& mechanism, int seeds) const {
    std::vector<double> welfare;
    Scenario own = scenario;
    own.settings.payments = Payments::skip;
    for (own.settings.seed = 1; std::ssize(welfare) < seeds; ++own.settings.seed) {
        RunLog no_log;
        welfare.push_back(
            simulate(own, mechanism_named(mechanism), no_log).totals.net_welfare.total());
    }
    return welfare;
}

PricedWorkload priced_workload(int number) {
    Random random{static_cast<Seed>(number), Stream::topology};
    for (;;) {
        if (auto workload = workload_from(random)) return std::move(*workload);
    }
}

std::pair<double, double> gain_and_error(const std::vector<double>& own,
                                         const std::vector<double>& base) {
    const double sum = std::reduce(base.begin(), base.end());
    const double ratio = std::reduce(own.begin(), own.end()) / sum;
    const auto count = static_cast<double>(own.size());
    double squares = 0;
    for (std::size_t seed = 0; seed < own.size(); ++seed)
        squares += std::pow(own[seed] - (ratio * base[seed]), 2);
    return {ratio - 1, std::sqrt(squares * count / (count - 1)) / sum};
}

} // namespace test
