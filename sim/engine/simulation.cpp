#include "sim/engine/simulation.hpp"

#include "sim/accounts/claims.hpp"
#include "sim/engine/network_run.hpp"

#include <fmt/ranges.h>

namespace bidwidth {
namespace {

NetworkResult run_to_the_end(const Scenario& scenario, const Mechanism& mechanism,
                             SaleOptions options, const Hindsight& hindsight, RunLog& log) {
    NetworkRun run{*scenario.network(), scenario.settings, mechanism};
    Accounts accounts{scenario, mechanism, hindsight, log};
    while (run.advance(&accounts)) run.settle(run.sell(options), &accounts);
    run.finish(&accounts);
    if (accounts.result().totals.rounds == 0 && accounts.result().rounds_held > 0)
        throw Refusal{"only_warmup",
                      "the warm-up takes all {} rounds; shorten it, or raise `rounds`",
                      accounts.result().rounds_held};
    return accounts.result();
}

Refusal cannot_run(const Mechanism& mechanism, Kind kind, std::string_view cause) {
    return Refusal{kind, "{} cannot run: {}", mechanism.name, cause};
}

template <class Run>
RunSummary summary_of(const Scenario& scenario, const Mechanism& mechanism,
                      const Hindsight& hindsight, const Run& run) {
    RunSummary summary{label_of(scenario, mechanism), run.totals,
                       claims_of(scenario, mechanism, hindsight, run)};
    if (hindsight.bound) summary.hindsight_bound = hindsight.bound->value;
    if (summary.claims.proved == 1 && run.totals.feasible)
        summary.optimum = run.totals.net_welfare.total();
    return summary;
}

} // namespace

RunLabel label_of(const Scenario& scenario, const Mechanism& mechanism) {
    return {mechanism.name, scenario.place(), scenario.settings.seed};
}

void check_market(const Scenario& scenario, const Mechanism& mechanism) {
    const MarketFacts& facts = scenario.facts();
    if (mechanism.runs_in(facts.market)) {
        if (scenario.has_bookings() && !mechanism.serves_bookings())
            throw cannot_run(mechanism, "no_bookings", why_it_serves_no_bookings());
        return;
    }
    std::vector<std::string_view> others;
    for (const Mechanism& other : all_mechanisms()) {
        if (other.runs_in(facts.market)) others.push_back(other.name);
    }
    throw Refusal{"wrong_market", "{} does not run in the {} market; use {}", mechanism.name,
                  facts.name, fmt::to_string(fmt::join(others, ", "))};
}

RunSummary simulate(const Scenario& scenario, const Mechanism& mechanism, RunLog& log,
                    const Hindsight& hindsight) {
    check_market(scenario, mechanism);
    const ProgressListener progress = std::bind_front(&RunLog::payments_done, &log);
    SaleOptions options{scenario.settings.payments};
    options.progress = &progress;
    RunSummary summary;
    with_refusals_named(scenario, mechanism, [&]() -> void {
        summary = scenario.network() != nullptr
                      ? summary_of(scenario, mechanism, hindsight,
                                   run_to_the_end(scenario, mechanism, options, hindsight, log))
                      : summary_of(scenario, mechanism, hindsight,
                                   run_one_shot(*scenario.one_shot(), scenario.settings, mechanism,
                                                options, hindsight, log));
    });
    return summary;
}

RunSummary summarize(const Scenario& scenario, const Mechanism& mechanism,
                     const Hindsight& hindsight, const NetworkResult& run) {
    return summary_of(scenario, mechanism, hindsight, run);
}

void with_refusals_named(const Scenario& scenario, const Mechanism& mechanism,
                         const std::function<void()>& work) {
    try {
        mechanism.hosted(work);
    } catch (const Refusal& refusal) {
        throw cannot_run(mechanism, refusal.kind(), refusal.what());
    } catch (const SearchTooLarge& search) {
        throw cannot_run(mechanism, "too_costly", search.what());
    } catch (const TooLarge&) {
        throw cannot_run(
            mechanism, "too_costly",
            fmt::format("its tables outgrow memory_limit, {:.3g} GB; raise that, or "
                        "use an approximation with a larger epsilon or a smaller depth",
                        scenario.settings.memory_limit / 1e9));
    }
}

} // namespace bidwidth
