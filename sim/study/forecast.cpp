#include "sim/study/forecast.hpp"

#include "sim/engine/mechanisms.hpp"
#include "sim/engine/network/workload.hpp"
#include "sim/output/figure_text.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

struct Trial {
    Seconds per_winner{};
    double volume = 0;  ///< a winner's demand times its links, in Mb/s
    double lasting = 1; ///< its rounds
};

/// Doubles the bidders until the auction is long enough to time.
Trial try_out(const Scenario& scenario, const Mechanism& mechanism) try {
    constexpr std::size_t most_bidders = 512;
    constexpr Seconds long_enough{0.005};
    const NetworkMarket& market = *scenario.network();
    const Network& network = market.topology.network;
    const PointSize size = size_of(scenario);
    const std::vector<Bandwidth> loads(network.links().size());
    Auction auction{&network,          network.capacities(), {},
                    market.max_demand, market.reserve,       market.trees};
    Round round{auction, {}, loads};
    const Workload workload = make_workload(market, scenario.settings.seed);
    const Calendar calendar{network.capacities()};
    CalendarGoods goods;
    Windows windows;
    std::vector<Bidder> bidders;
    Allocation allocation;
    Seconds taken{};
    for (std::size_t wanted = 1;
         wanted <= most_bidders && taken < long_enough &&
         static_cast<double>(wanted) <= 2 * std::max(1.0, size.bidders / size.auctions);
         wanted *= 2) {
        for (std::optional<Bidder> next; bidders.size() < wanted && (next = workload());) {
            auction.requests.add(next->request);
            if (market.has_bookings) windows.add(window_of(*next, market.round_length));
            bidders.push_back(std::move(*next));
        }
        round.bidders = bidders;
        if (market.has_bookings) {
            goods = {calendar, 0, auction.available, windows};
            round.calendar = &calendar;
            round.goods = &goods;
        }
        const auto start = std::chrono::steady_clock::now();
        allocation =
            mechanism.seller_for(market, scenario.settings)(round, Payments::skip).allocation;
        taken = std::chrono::steady_clock::now() - start;
    }
    const double winners = std::max(1.0, static_cast<double>(allocation.size()));
    Trial trial{taken / winners};
    for (const Award& award : allocation) {
        const Bidder& winner = bidders[index_of(award.bidder)];
        trial.volume +=
            winner.request.demand.mbps() * static_cast<double>(award.route.size()) / winners;
        if (!market.round_length.is_zero())
            trial.lasting +=
                std::max(0.0, std::min(size.auctions, winner.duration / market.round_length) - 1) /
                winners;
    }
    return trial;
} catch (const SearchTooLarge&) {
    return {}; // its runs will say so
} catch (const TooManyGoods&) {
    return {}; // likewise
} catch (const Refusal&) {
    return {}; // likewise
}

void add_run(Forecast& forecast, const PointSize& size, const Trial& trial,
             const Mechanism& mechanism) {
    if (size.auctions == 0) return;
    const double bidders = size.bidders / size.auctions;
    const double winners =
        trial.volume > 0 ? std::min(bidders, size.capacity / trial.volume / trial.lasting) : 0;
    forecast.allocating += size.auctions * bidders * trial.per_winner;
    // A payment takes the rest of the auction again, which is half of it on average.
    if (mechanism.is_truthful() && !mechanism.charges_as_it_goes)
        forecast.charging +=
            size.auctions * std::min(size.charged, winners) * winners / 2 * trial.per_winner;
}

} // namespace

Forecast forecast_of(const StudyPlan& plan, std::span<const RunId> runs,
                     const Catalogue& catalogue) {
    const auto size_at = [&](RunId run) -> const PointSize& {
        return plan.size_at(plan.place_of(run).point);
    };
    if (runs.empty()) return {};
    const RunId largest =
        std::ranges::max(runs, {}, [&](RunId run) -> double { return size_at(run).bidders; });
    Forecast forecast{size_at(largest).bidders};
    if (forecast.most_bidders == 0) return forecast;

    const Scenario scenario = plan.scenario_at(plan.place_of(largest)).scenario;
    forecast.leaves_out_solvers = scenario.settings.bound;
    for (std::size_t position = 0; position < plan.mechanisms().size(); ++position) {
        const Mechanism mechanism = catalogue.mechanism_for(scenario.mechanisms[position]);
        const bool solves = mechanism.network.is_a_solver || mechanism.network.needs_a_forecast;
        forecast.leaves_out_solvers |= solves;
        if (!mechanism.runs_in(Market::network) || solves) continue;
        const Trial trial = try_out(scenario, mechanism);
        for (const RunId run : runs) {
            if (plan.place_of(run).mechanism == position)
                add_run(forecast, size_at(run), trial, mechanism);
        }
    }
    return forecast;
}

Notes forecast_notes(const Forecast& forecast, int threads) {
    constexpr Seconds worth_a_word{60};
    const Seconds time = (forecast.allocating + forecast.charging) / threads;
    if (time < worth_a_word) return {};
    return {fmt::format(
        "the largest point has about {}, and the study will take roughly {}{}{}",
        counted(static_cast<Count>(forecast.most_bidders), "bidder"), duration_text(time),
        forecast.leaves_out_solvers ? ", besides its bounds, solvers and plug-ins" : "",
        forecast.charging > forecast.allocating
            ? ". Most of that is for payments; --sample-payments N computes only N in a round"
            : "")};
}

} // namespace bidwidth
