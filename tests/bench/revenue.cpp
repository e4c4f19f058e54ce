// Revenue where exact payments are expensive: sampled payments, and the clock auction.
#include "algorithms/routing/fixed/fixed_routes.hpp"
#include "algorithms/routing/greedy1.hpp"
#include "algorithms/routing/network_mechanisms.hpp"
#include "bench/measure.hpp"
#include "sim/mechanisms/payments.hpp"
#include "support/files.hpp"

#include <fmt/format.h>

namespace test {
namespace {

RoundRecord sampled(const Auction& auction, const std::function<Sale(SaleOptions)>& sell,
                    std::size_t size, Seed seed) {
    Random random{seed, Stream::payment_sample};
    RoundRecord round;
    round.revenue = 0;
    add_revenue(sell_with_a_sample(sell, auction.requests.size(), Payments::compute, size,
                                   std::bind_front(guess_payments, std::cref(auction)), random),
                round);
    return round;
}

void measure_samples(StopRule stop) {
    const char* const name = stop == StopRule::fill ? "greedy1-fill" : "greedy1";
    for (const std::string instance : {"germany50-B100", "germany50-B1000"}) {
        const auto auction = benchmark(instance);
        RoundRecord round;
        const Cost cost = measure(
            [&] {
                round = sampled(
                    auction,
                    [&](SaleOptions payments) { return Sale{greedy1(auction, stop, payments)}; },
                    400, 1);
            },
            1, 2);
        fmt::print("{} on {}, 400 payments: within {:.2f}% in {:.2f} T\n", name, instance,
                   100 * round.revenue_error.margin().value() / round.revenue.value(),
                   cost.seconds / unit_of_time());
    }
    const auto auction = benchmark("germany50-B20");
    const Allocation exact = greedy1(auction, stop);
    double revenue = 0;
    for (const auto& award : exact) revenue += award.payment.value();
    int covered = 0;
    for (Seed seed = 1; seed <= 200; ++seed) {
        const auto round = sampled(auction, [&](SaleOptions) { return Sale{exact}; }, 100, seed);
        covered += std::abs(round.revenue.value() - revenue) <= round.revenue_error.margin().value()
                       ? 1
                       : 0;
    }
    fmt::print("{} on germany50-B20, 100 payments: {} of 200 intervals cover the revenue\n", name,
               covered);
}

void measure_clock() {
    const auto show = [](const std::string& name, const Auction& auction, int repeats) {
        Allocation allocation;
        const Cost cost = measure([&] { allocation = clock_auction(auction, {}); }, repeats, 2);
        fmt::print("clock on {:26} T / {:<7.3g} {:6.1f} MB", name, unit_of_time() / cost.seconds,
                   cost.megabytes);
        return welfare_of(auction, allocation);
    };
    for (const auto& row : read_csv(shared_file("bench/bounds.csv"))) {
        const std::string name = std::filesystem::path{row.at("scenario")}.stem();
        const double bound = std::stod(row.at("lp_bound"));
        auto auction = benchmark(name);
        const double share = show(name, auction, 3) / bound;
        // At small B the outcome hangs on who happens to be quoted first.
        constexpr int orders = 10;
        double shuffled = 0;
        Dice dice{1};
        for (int order = 0; order < orders; ++order) {
            const auto first = auction.requests.begin();
            for (int last = static_cast<int>(auction.requests.size()) - 1; last > 0; --last)
                std::iter_swap(first + last, first + dice.between(0, last));
            shuffled += welfare_of(auction, clock_auction(auction, {})) / bound / orders;
        }
        fmt::print("  {:.3f} of the LP bound, {:.3f} in other orders\n", share, shuffled);
    }
    show("a million bids",
         benchmark("germany50-B20",
                   {"B=9375", "bidders={generate: {count: 1000000, demand: {uniform: [100, 1000]}, "
                              "value_per_mbps: {lognormal: [0, 0.75]}}}"}),
         1);
    fmt::print("\n");
}

} // namespace

void measure_revenue() {
    unit_of_time();
    measure_clock();
    for (const StopRule stop : {StopRule::paper, StopRule::fill}) measure_samples(stop);
    const auto auction = benchmark("germany50-B100");
    const double routed = measure([&] { greedy1(auction, StopRule::paper); }, 1, 2).seconds;
    const double fixed =
        measure([&] { greedy3(auction, StopRule::paper, Payments::compute); }, 1, 2).seconds;
    fmt::print("all payments of germany50-B100: greedy1 in {:.2f} T, greedy3 in {:.2f} of that\n",
               routed / unit_of_time(), fixed / routed);
}

} // namespace test
