#include "sim/study/time_estimate.hpp"

#include "sim/engine/mechanisms.hpp"
#include "sim/engine/network/workload.hpp"
#include "sim/output/figure_text.hpp"
#include "sim/study/timed_rounds.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

struct Trial {
    Seconds per_winner{};
    double volume = 0;  ///< a winner's demand times its links, in Mb/s
    double lasting = 1; ///< the rounds that a winner's flow lasts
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

/// Extrapolates the trial to one whole run.
TimeEstimate modelled(const PointSize& size, const Trial& trial, const Mechanism& mechanism) {
    // Iterations slow down as the links fill, which a short trial does not show.
    constexpr double of_a_full_auction = 2;
    if (size.auctions == 0) return {};
    const Seconds per_winner = of_a_full_auction * trial.per_winner;
    const double bidders = size.bidders / size.auctions;
    const double winners =
        trial.volume > 0 ? std::min(bidders, size.capacity / trial.volume / trial.lasting) : 0;
    TimeEstimate run{.allocating = size.bidders * per_winner};
    // Each payment reruns the rest of the auction, which is half of it on average.
    if (mechanism.is_truthful() && !mechanism.charges_as_it_goes)
        run.charging = size.auctions * std::min(size.charged, winners) * winners / 2 * per_winner;
    return run;
}

/// Factors from timing real rounds. They apply only where auctions are not much larger than the
/// timed ones.
struct Correction {
    double most_bidders_of_an_auction = 0;
    double allocating = 1;
    double charging = 1;
    Seconds setting_up{};

    TimeEstimate of(const TimeEstimate& model, const PointSize& size) const {
        if (size.bidders > most_bidders_of_an_auction * size.auctions) return model;
        return {.allocating = setting_up + (allocating * model.allocating),
                .charging = charging * model.charging};
    }
};

/// One run at each of a few points, spread evenly over the points that matter to the total and
/// whose auctions are short enough to time.
std::vector<RunId> runs_to_time(const StudyPlan& plan, const std::vector<RunId>& runs,
                                const Trial& trial, const Mechanism& mechanism) {
    constexpr std::size_t most = 5;
    constexpr Seconds longest_auction{0.5};
    const auto time_of = [&](RunId run) -> Seconds {
        return modelled(plan.size_at(plan.place_of(run).point), trial, mechanism).total();
    };
    const Seconds negligible = time_of(std::ranges::max(runs, {}, time_of)) / 100;
    std::vector<RunId> possible;
    for (const RunId run : runs) {
        const std::size_t point = plan.place_of(run).point;
        if (time_of(run) > negligible &&
            time_of(run) < plan.size_at(point).auctions * longest_auction &&
            (possible.empty() || plan.place_of(possible.back()).point != point))
            possible.push_back(run);
    }
    if (possible.size() <= most) return possible;
    std::vector<RunId> chosen(most);
    for (std::size_t turn = 0; turn < most; ++turn)
        chosen[turn] = possible[turn * (possible.size() - 1) / (most - 1)];
    return chosen;
}

Correction correction_from(const StudyPlan& plan, const std::vector<RunId>& runs,
                           const Trial& trial, const Mechanism& mechanism) try {
    constexpr Seconds budget{0.15};
    constexpr double reach = 8;
    const auto count = static_cast<double>(runs.size());
    Correction correction;
    TimeEstimate model;
    TimeEstimate real;
    for (const RunId run : runs) {
        const PointSize& size = plan.size_at(plan.place_of(run).point);
        const auto start = std::chrono::steady_clock::now();
        const Scenario scenario = plan.scenario_at(plan.place_of(run)).scenario;
        const Seconds reading = std::chrono::steady_clock::now() - start;
        const TimedRounds timed =
            time_some_rounds(scenario, mechanism, plan.keeps_details(), budget / count);
        if (timed.bidders == 0) continue;
        const double share = static_cast<double>(timed.bidders) / size.bidders;
        model.add(modelled(size, trial, mechanism));
        real.add({.allocating = timed.all_else / share, .charging = timed.charging / share});
        correction.setting_up += (timed.setting_up + (reading / plan.mechanisms().size())) / count;
        correction.most_bidders_of_an_auction =
            std::max(correction.most_bidders_of_an_auction, reach * size.bidders / size.auctions);
    }
    if (model.allocating == Seconds{}) return {};
    const bool charges = model.charging > Seconds{};
    correction.allocating = (charges ? real.allocating : real.total()) / model.allocating;
    correction.charging = charges ? real.charging / model.charging : 1;
    return correction;
} catch (const SearchTooLarge&) {
    return {}; // its runs will say so
} catch (const Refusal&) {
    return {}; // likewise
}

/// `runs` are those of one mechanism.
void add_runs(TimeEstimate& estimate, const StudyPlan& plan, const std::vector<RunId>& runs,
              const Trial& trial, const Mechanism& mechanism) {
    const auto sum_with = [&](const Correction& correction) -> TimeEstimate {
        TimeEstimate sum;
        for (const RunId run : runs) {
            const PointSize& size = plan.size_at(plan.place_of(run).point);
            sum.add(correction.of(modelled(size, trial, mechanism), size));
        }
        return sum;
    };
    constexpr Seconds worth_a_closer_look{0.5};
    const TimeEstimate rough = sum_with({});
    estimate.add(rough.total() < worth_a_closer_look
                     ? rough
                     : sum_with(correction_from(plan, runs_to_time(plan, runs, trial, mechanism),
                                                trial, mechanism)));
}

} // namespace

TimeEstimate estimate_time(const StudyPlan& plan, std::span<const RunId> runs,
                           const Catalogue& catalogue) {
    const auto size_at = [&](RunId run) -> const PointSize& {
        return plan.size_at(plan.place_of(run).point);
    };
    if (runs.empty()) return {};
    const RunId largest =
        std::ranges::max(runs, {}, [&](RunId run) -> double { return size_at(run).bidders; });
    TimeEstimate estimate{size_at(largest).bidders};
    if (estimate.most_bidders == 0) return estimate;

    const Scenario scenario = plan.scenario_at(plan.place_of(largest)).scenario;
    estimate.leaves_out_solvers = scenario.settings.bound;
    for (std::size_t position = 0; position < plan.mechanisms().size(); ++position) {
        const Mechanism mechanism = catalogue.mechanism_for(scenario.mechanisms[position]);
        const bool solves = mechanism.network.is_a_solver || mechanism.network.needs_a_forecast;
        estimate.leaves_out_solvers |= solves;
        if (!mechanism.runs_in(Market::network) || solves) continue;
        std::vector<RunId> own;
        std::ranges::copy_if(runs, std::back_inserter(own), [&](RunId run) -> bool {
            return plan.place_of(run).mechanism == position;
        });
        add_runs(estimate, plan, own, try_out(scenario, mechanism), mechanism);
    }
    return estimate;
}

Notes notes_on_the_time(const TimeEstimate& estimate, int threads) {
    constexpr Seconds warning_threshold{60};
    const Seconds time = estimate.total() / threads;
    if (time < warning_threshold) return {};
    return {fmt::format(
        "the largest point has about {}, and the study will take roughly {}{}{}",
        counted(static_cast<Count>(estimate.most_bidders), "bidder"), duration_text(time),
        estimate.leaves_out_solvers ? ", not counting bounds, solvers and plug-ins" : "",
        estimate.charging > estimate.allocating
            ? ". Most of that is for payments; --sample-payments N computes only N in a round"
            : "")};
}

} // namespace bidwidth
