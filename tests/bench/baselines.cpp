#include "bench/measure.hpp"
#include "sim/accounts/group_accounts.hpp"
#include "sim/engine/network_run.hpp"
#include "sim/engine/simulation.hpp"
#include "support/files.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

namespace test {
namespace {

double welfare_under(const Scenario& scenario, const Parameters& parameters) {
    return net_welfare_of(scenario, built_in_mechanism({"tuned", "cspf", parameters}));
}

/// Tuning on the measured instance favours this baseline.
std::pair<double, Parameters> best_tuned_cspf(const Scenario& scenario) {
    std::vector<std::pair<double, Parameters>> grid;
    for (int tenths = 0; tenths <= 30; ++tenths) {
        for (const double detour : {0, 1, 2, 99}) {
            for (const char* route : {"shortest", "widest"})
                grid.emplace_back(0,
                                  Parameters{.numbers = {{"price_per_volume", tenths / 10.0},
                                                         {"max_detour", detour}},
                                             .words = {{"ties", "least-fill"}, {"route", route}}});
        }
    }
    tbb::parallel_for(std::size_t{0}, grid.size(), [&](std::size_t point) {
        grid[point].first = welfare_under(scenario, grid[point].second);
    });
    return std::ranges::max(grid, {}, &std::pair<double, Parameters>::first);
}

Scenario arrivals_on_germany50(int arrivals, int customers) {
    return bench_scenario("germany50-B20.yaml",
                          {"round_length=0", fmt::format("rounds={}", arrivals),
                           "classes={gold: {share: 0.2}, rest: {}}",
                           fmt::format("bidders={{generate: {{load: 1, demand: {{uniform: "
                                       "[100, 1000]}}, duration: {{exponential: 1}}, "
                                       "customers: {}}}}}",
                                       customers)});
}

Cost cost_of_cspf(const Scenario& scenario, int repeats) {
    RunLog log;
    return measure([&] { simulate(scenario, mechanism_named("cspf"), log); }, repeats);
}

} // namespace

void measure_baselines() {
    for (const std::string folder : {"lasting", "bookings"}) {
        for (const auto& row : read_csv(shared_file("bench/" + folder + "/bounds.csv"))) {
            const std::string name = row.at("scenario").substr(0, row.at("scenario").find('.'));
            const Scenario scenario = bench_scenario(fmt::format("{}/{}.yaml", folder, name));
            const double bound =
                std::stod(row.at(folder == "lasting" ? "hindsight_bound" : "bound"));
            const auto [welfare, best] = best_tuned_cspf(scenario);
            fmt::print("{} {}: cspf {:.3f}, tuned {:.3f} at a price of {}, a detour of {}, {}\n",
                       folder, name, welfare_under(scenario, {}) / bound, welfare / bound,
                       best["price_per_volume"], best["max_detour"], best.word("route"));
        }
    }
}

void measure_accounts() {
    const Scenario scenario = arrivals_on_germany50(200'000, 1000);
    ListedBidders bidders;
    std::vector<bool> won;
    for (NetworkRun run{*scenario.network(), scenario.settings, mechanism_named("cspf")};
         run.advance();) {
        const Sale sale = run.sell(Payments::compute);
        bidders.push_back(run.venue().waiting()[BidderId{0}]);
        won.push_back(!sale.allocation.empty());
        run.settle(sale);
    }
    const std::array sales{Sale{}, Sale{{{BidderId{0}, {}, 0}}}};
    const Cost alone = measure(
        [&] {
            GroupAccounts groups{*scenario.network()};
            for (std::size_t turn = 0; turn < bidders.size(); ++turn) {
                groups.add_sale(sales.at(won[turn] ? 1 : 0), {&bidders[turn], 1}, 1);
            }
            groups.records(true);
        },
        5);
    fmt::print("the groups and the pairs add {:.1f}% to a run of cspf\n",
               100 * alone.seconds / (cost_of_cspf(scenario, 5).seconds - alone.seconds));
    for (const auto& [arrivals, customers] :
         {std::pair{100'000, 1000}, {1'000'000, 1000}, {1'000'000, 100'000}})
        fmt::print("{} arrivals of {} customers: {:.1f} MB\n", arrivals, customers,
                   cost_of_cspf(arrivals_on_germany50(arrivals, customers), 1).megabytes);
}

} // namespace test
