#include "sim/accounts/claims.hpp"

#include "sim/engine/network_run.hpp"
#include "sim/mechanisms/payments.hpp"
#include "sim/model/printable.hpp"

#include <fmt/ranges.h>

namespace bidwidth {
namespace {

/// Whether the first bidder could move time 0 by coming a day later, and change anything by that.
bool is_timed_by_an_arrival(const NetworkMarket& market, const Mechanism& mechanism) {
    if (!market.origin_is_from_arrivals) return false;
    const Time day = Time::from_units(Extended{Elapsed{std::chrono::days{1}}.count()} /
                                      market.dating.value().unit.count());
    const auto comes_first = [&](const Bidder& bidder) -> bool { return bidder.arrival < day; };
    return std::ranges::count_if(std::get<PackedBidders>(market.bidders), comes_first) == 1 &&
           (market.rounds || !market.failures.empty() || mechanism.network.sees_empty_rounds ||
            day.ticks() % market.period().ticks() != 0);
}

/// Whether the run is truthful in arrival and patience. That needs rounds at fixed times, since
/// otherwise an arrival moves the auctions that make up a window.
bool covers_timing(const NetworkMarket& market, const Mechanism& mechanism) {
    return charges_over_windows(market, mechanism) && !market.round_length.is_zero() &&
           !is_timed_by_an_arrival(market, mechanism);
}

/// Whether a bidder can move the run's clock by the window that it declares.
bool is_timed_by_a_window(const NetworkMarket& market, const Mechanism& mechanism) {
    return market.rounds_are_from_one_window ||
           (market.has_one_booking && mechanism.network.has_a_tariff) ||
           (market.origin_is_from_windows &&
            (mechanism.network.has_a_tariff || !market.failures.empty()));
}

Dimensions services_in(const NetworkMarket& market) {
    return Dimensions{Dimension::max_delay}.only_if(market.has_delay_bounds) |
           Dimensions{Dimension::protection}.only_if(market.has_protection);
}

class ClaimsBuilder {
public:
    ClaimsBuilder(const Scenario& scenario, const Mechanism& mechanism, const Hindsight& hindsight,
                  const RunTotals& totals)
        : scenario_{&scenario}, mechanism_{&mechanism}, hindsight_{&hindsight}, totals_{&totals} {}

    Claims of(const NetworkResult& run) && {
        const NetworkMarket& market = *scenario_->network();
        on_the_end_of_the_run(market, run);
        on_what_is_left_out(market, run);
        if (market.has_bookings) on_the_calendar(market, run);
        on_limits();
        on_the_guarantee(market, run);
        on_truthfulness();
        if (run.may_have_missed_a_plan)
            claims_.truthful_in =
                claims_.truthful_in - Dimensions{Dimension::duration, Dimension::window};
        if (!claims_.truthful_in.empty()) on_the_conditions_of_truthfulness(market, run);
        claims_.plugin_fingerprint = run.plugin_fingerprint;
        remark_if(
            run.winners_overcharged > 0, "overcharged", Subject::revenue,
            "It charged {} of its winners more than they bid, which is not individually rational.",
            run.winners_overcharged);
        remark_if(mechanism_->is_a_plugin() && totals_->revenue && !run.payments_are_its_own,
                  "bisection", Subject::revenue,
                  "Payments were found by bisection, to a relative {}, and are critical values "
                  "only if a higher bid never loses.",
                  bisection_precision);
        return std::move(claims_);
    }

    Claims of(const OneShotRun& run) && {
        claims_.proved = totals_->guarantee;
        on_the_outcome(*scenario_->one_shot(), run);
        on_what_is_left_out(run);
        on_limits();
        on_truthfulness();
        return std::move(claims_);
    }

private:
    template <class... Parts>
    void remark_if(bool holds, const char* kind, Subject about,
                   fmt::format_string<const Parts&...> text, const Parts&... parts) {
        if (holds) claims_.remarks.push_back({kind, about, fmt::format(text, parts...)});
    }

    void on_the_end_of_the_run(const NetworkMarket& market, const NetworkResult& run) {
        remark_if(run.bidders_left && std::holds_alternative<PackedBidders>(market.bidders),
                  "late_bidders", Subject::welfare,
                  "Some bidders arrive after the last auction; raise `rounds`.");
        remark_if(run.bidders_from_the_warmup > 0, "waiting_from_the_warmup", Subject::none,
                  "{} of the {} bidders were still waiting when the warm-up ended; that number "
                  "differs between mechanisms.",
                  run.bidders_from_the_warmup, totals_->bidders);
        remark_if(run.bidders_still_waiting > 0, "still_waiting", Subject::none,
                  "{} of the {} bidders were still waiting at the end, and count as refused.",
                  run.bidders_still_waiting, totals_->bidders);
        remark_if(run.bidders_beyond_the_forecast > 0, "beyond_the_forecast", Subject::welfare,
                  "{} of the {} bidders came after the forecast's last bid, and got "
                  "calendar-price's prices.",
                  run.bidders_beyond_the_forecast, totals_->bidders);
        remark_if(run.set_its_forecast_aside, "forecast_set_aside", Subject::welfare,
                  "It used calendar-price's prices, because prices from the forecast did no better "
                  "in a simulation of that forecast.");
        remark_if(run.scheduled_events_left > 0, "late_events", Subject::none,
                  "{} of the {} events come after the last auction; raise `rounds`.",
                  run.scheduled_events_left,
                  market.failures.scheduled.size() - market.failures.known.size());
        remark_if(totals_->rounds == 0 && run.rounds_held > 0, "only_warmup", Subject::welfare,
                  "The warm-up takes all the rounds; raise `rounds`.");
        remark_if(hindsight_->bound && run.carried_flows_from_the_warmup, carried_over_the_warmup,
                  Subject::bound,
                  "The share is too low here, because the bound ignores the flows that were "
                  "admitted during the warm-up; run longer, or without a warm-up.");
    }

    void on_what_is_left_out(const NetworkMarket& market, const NetworkResult& run) {
        on_bids_left_out(run.bidders_above_the_cap, "asked for more than max_demand");
        remark_if(run.bidders_without_a_route > 0, "no_route", Subject::welfare,
                  "{} of the {} bidders have no route, since {}.", run.bidders_without_a_route,
                  totals_->bidders,
                  market.topology.network.directed()
                      ? "links are one-way or missing; `direction: shared` opens them both ways"
                      : "the network is not connected");
        remark_if(run.bidders_beyond_service > 0, "beyond_service", Subject::welfare,
                  "{} of the {} bidders cannot win: even an empty network has no route with the "
                  "delay or the protection that they ask for.",
                  run.bidders_beyond_service, totals_->bidders);
        if (run.too_wide.highest) on_bids_that_are_too_wide(market.topology, run.too_wide);
        remark_if(hindsight_->bound && market.has_protection && !market.failures.empty(),
                  "backups_in_the_bound", Subject::bound,
                  "The bound lets a protected flow give up its backup at the first failure "
                  "anywhere, so it is looser and the true share may be higher.");
        remark_if(mechanism_->network.applies_reserve && run.bidders_below_the_reserve > 0,
                  "below_reserve", Subject::welfare,
                  "{} of the bidders bid less than the reserve, and cannot win.",
                  run.bidders_below_the_reserve);
        remark_if(totals_->most_narrow_links > 0, "narrow_links", Subject::welfare,
                  "It left out up to {} of {} links in a round, as too narrow for max_demand.",
                  totals_->most_narrow_links, market.topology.link_names.size());
    }

    void on_the_calendar(const NetworkMarket& market, const NetworkResult& run) {
        remark_if(run.bidders_too_late > 0, "too_late", Subject::welfare,
                  "{} of the {} bidders cannot win: by the auction after their arrival, too little "
                  "of their window is left{}.",
                  run.bidders_too_late, totals_->bidders,
                  market.round_length.is_zero() ? "" : "; `round_length: 0` answers at once");
        remark_if(run.bidders_put_off > 0, "put_off", Subject::none,
                  "{} of the {} bidders start later than their `earliest`, which is before their "
                  "auction; a `deadline` limits the delay.",
                  run.bidders_put_off, totals_->bidders);
        remark_if(market.rounds && run.last_deadline > run.end, "late_bookings", Subject::none,
                  "Some windows end after the last round: such a booking counts in full, but from "
                  "then on no new failure hits it and it adds nothing to utilization.");
        remark_if(run.placed_for_a_plugin > 0, "no_holds", Subject::welfare,
                  "It gave {} winners a route but no `holds`, so they start as early as they may, "
                  "and it may sell less than it could.",
                  run.placed_for_a_plugin);
    }

    void on_bids_that_are_too_wide(const Topology& topology, const TooWide& bids) {
        constexpr std::size_t most_named = 4;
        std::vector<std::string> links;
        for (const LinkId link : first_of(bids.links, most_named))
            links.push_back(link_text(topology, link));
        if (bids.links.size() > most_named) links.emplace_back("and others");
        claims_.remarks.push_back(
            {too_wide_for_any_route, Subject::none,
             fmt::format("No route is wide enough for {} of the bidders, who bid {:.7g} in all{}; "
                         "the highest is {}, for {} Mb/s; too narrow for it: {}.",
                         bids.bidders, bids.value,
                         hindsight_->bound ? " and are left out of the bound and the shadow prices"
                                           : "",
                         in_quotes(bids.highest->name), to_decimal(bids.highest->request.demand),
                         fmt::join(links, ", "))});
    }

    void on_what_is_left_out(const OneShotRun& run) {
        const auto count = [&](Reason reason) -> Count {
            return static_cast<Count>(
                std::ranges::count(run.statement.bids, reason, &BidRecord::reason));
        };
        remark_if(run.bids_rounded, "bids_rounded", Subject::welfare,
                  "The bids are spread over too many orders of magnitude to be summed exactly, so "
                  "this may not be the optimum, and payments are withheld.");
        on_bids_left_out(count(Reason::above_max_cost), "cost more than max_cost");
        const auto* const auction = std::get_if<BundleAuction>(&scenario_->one_shot()->problem);
        if (auction == nullptr) return;
        on_bids_left_out(count(Reason::above_max_quantity), "asked for more than max_quantity");
        const auto loses_some_offers = [&](const BundleBid& bid) -> bool {
            const auto kept = std::ranges::count_if(
                bid.offers, [&](const Offer& offer) -> bool { return auction->within_cap(offer); });
            return kept > 0 && kept < std::ssize(bid.offers);
        };
        const auto restricted = std::ranges::count_if(auction->bids, loses_some_offers);
        remark_if(restricted > 0, "offers_above_the_cap", subject_of_a_cap(),
                  "{} of the XOR bidders had some bundles above max_quantity, which cannot win and "
                  "are left out of every bound and guarantee.",
                  restricted);
    }

    Subject subject_of_a_cap() const {
        return hindsight_->bound ? Subject::bound : Subject::welfare;
    }

    /// For bids that a rule of the market excludes, and that the optimum therefore excludes too.
    void on_bids_left_out(Count bidders, std::string_view cause) {
        remark_if(bidders > 0, "above_the_cap", subject_of_a_cap(),
                  "{} of the bidders {}, so they cannot win and are left out of every bound and "
                  "guarantee.",
                  bidders, cause);
    }

    void on_limits() {
        remark_if(totals_->revenue && totals_->revenue_error.margin(), sampled_revenue,
                  Subject::revenue,
                  "Revenue is an estimate from the exact payments of {} winners in a round, and "
                  "any ± is its 95% interval.",
                  scenario_->settings.sample_payments.value_or(0));
        remark_if(totals_->sales_cut_short > 0, sale_cut_short, Subject::welfare,
                  "time_limit cut its work short in {} of {} rounds; with more it may do better.",
                  totals_->sales_cut_short, totals_->rounds);
        remark_if(hindsight_->search_was_too_large, "no_bound", Subject::none,
                  "There is no bound: the search for a route within a bidder's max_delay exceeded "
                  "its work limit.");
        if (!hindsight_->bound) return;
        remark_if(hindsight_->bound->cut_short, bound_cut_short, Subject::bound,
                  "time_limit cut the work on the bound short, so the true share may be far "
                  "higher; raise time_limit.");
        remark_if(!hindsight_->bound->cut_short && totals_->bounds_cut_short > 0,
                  "round_bounds_cut_short", Subject::none,
                  "time_limit cut the work on upper_bound short in {} of {} rounds.",
                  totals_->bounds_cut_short, totals_->rounds);
        remark_if(hindsight_->oracle_factor > 1, "approximate_trees", Subject::bound,
                  "With approximate trees the bound is looser, so the true share may be higher; "
                  "`steiner: exact` tightens it.");
    }

    void on_the_guarantee(const NetworkMarket& market, const NetworkResult& run) {
        // Otherwise the best in hindsight may be more than the sum of the rounds' own optima.
        const bool rounds_stand_alone = !run.saw_a_lasting_flow && totals_->damage.dropped == 0 &&
                                        totals_->damage.lost_value == 0 &&
                                        (!run.saw_a_patient_bidder || market.rounds == 1);
        const bool turns_bids_away =
            mechanism_->network.applies_reserve && run.bidders_below_the_reserve > 0;
        if (rounds_stand_alone && !turns_bids_away) claims_.proved = totals_->guarantee;
        remark_if(totals_->guarantee && !claims_.proved, "round_by_round", Subject::none,
                  "Nothing is proved of the whole run: the guarantee in rounds.csv is {}.",
                  rounds_stand_alone
                      ? "relative to the optimum among the bids that meet the reserve"
                      : "for each round alone, given its residual capacity and its bidders, and "
                        "ignores later failures");
        remark_if(totals_->oracle_factor > 1, "oracle_factor", Subject::none,
                  "Trees cost at most {:.4g} times the cheapest: that is the oracle's factor.",
                  totals_->oracle_factor.value_or(1));
        const std::string_view without = mechanism_->network.without_guarantee;
        remark_if(!without.empty() && totals_->rounds_without_guarantee > totals_->sales_cut_short,
                  "no_guarantee", Subject::none, "No guarantee in {} of {} rounds, {}{}.",
                  totals_->rounds_without_guarantee, totals_->rounds, without,
                  market.has_bookings
                      ? ", or in which bids could choose among times that are not whole periods"
                      : "");
        remark_if(mechanism_->network.has_fixed_routes, "fixed_routes", Subject::welfare,
                  "Routes are fixed before the bids.");
    }

    void on_truthfulness() {
        const bool is_withheld = totals_->rounds_withheld > 0;
        if (!is_withheld) claims_.truthful_in = truthful_dimensions(*scenario_, *mechanism_);
        remark_if(is_withheld && totals_->gap, "not_proved_optimal",
                  totals_->gap > 0 ? Subject::welfare : Subject::revenue,
                  "The solver did not prove all its optima in {} of {} rounds (because of "
                  "time_limit, the auction's size, or values that differ by a factor above 1e10), "
                  "so payments are withheld; welfare is at least {:.2f}% of the optimum{}.",
                  totals_->rounds_withheld, totals_->rounds,
                  std::floor(1e4 * (1 - totals_->gap.value_or(1))) / 100,
                  totals_->rounds > 1 ? " of each round" : "");
        remark_if(!claims_.truthful_in.empty() && totals_->gap, "solver_proofs", Subject::truthful,
                  "Truthful only as long as the solver proves its optima, as it did here.");
        remark_if(mechanism_->is_a_plugin(), from_a_plugin, Subject::truthful,
                  "A plug-in is never labelled truthful; `bidwidth audit` searches for lies.");
        remark_if(!mechanism_->is_truthful() && !mechanism_->is_a_plugin(), "not_truthful",
                  Subject::none, "Not truthful, {}.",
                  mechanism_->lacks_a_payment_rule ? "and without a rule for payments"
                                                   : "so nothing is charged");
    }

    void on_the_conditions_of_truthfulness(const NetworkMarket& market, const NetworkResult& run) {
        const Dimensions claimed = claims_.truthful_in;
        const bool covers_demand = mechanism_->truthful_on(market).has(Dimension::demand);
        const bool has_windows = claimed.has(Dimension::patience);
        const Dimensions unclaimed_services = services_in(market) - claimed;
        if (!(unclaimed_services & mechanism_->only_monotone_in).empty())
            claims_.remarks.push_back(delay_bounds_are_public());
        remark_if(covers_demand && !mechanism_->only_monotone_in.includes(unclaimed_services),
                  "public_service", Subject::truthful,
                  "Truthful only if delay bounds and protection are public: they decide which "
                  "routes a bidder may get, and another may be cheaper or have room.");
        remark_if(market.max_demand_is_from_bids && covers_demand, "cap_from_bids",
                  Subject::truthful,
                  "Truthful in demand only if max_demand is fixed before the bids; here it was "
                  "taken from them.");
        const bool covers_windows = mechanism_->truthful_on(market).has(Dimension::window);
        remark_if(market.has_bookings && !covers_windows, "public_windows", Subject::truthful,
                  "Windows and durations are taken as public: a bidder that declares another "
                  "window may get the same time for less.");
        remark_if(
            run.may_have_missed_a_plan, "some_starts", Subject::truthful,
            "Windows and durations are taken as public: an auction had transfers, or too many "
            "starts to try, so its optimum is over some instants only.");
        remark_if(covers_windows && is_timed_by_a_window(market, *mechanism_), "time_from_windows",
                  Subject::truthful, "Not truthful in the window, since one window decides {}.",
                  market.has_one_booking ? "whether the bids are flows or bookings"
                                         : "time 0; give arrivals, or an earlier time_origin");
        remark_if(market.has_transfers && covers_demand, "public_rates", Subject::truthful,
                  "Truthful in demand only for circuits, since a transfer may gain by declaring a "
                  "lower rate.");
        remark_if(
            run.saw_a_patient_bidder && !has_windows, "patient_bidders", Subject::truthful,
            "Truthful within a round: a patient bidder may gain by waiting for a cheaper one.");
        remark_if(has_windows, "window", Subject::truthful,
                  "Truthful across rounds if no bidder can come earlier than its true arrival or "
                  "overstate its patience; one that does may win just as early and pay less.");
        const Dimensions changed_by_failures{Dimension::arrival, Dimension::duration,
                                             Dimension::max_delay, Dimension::protection,
                                             Dimension::window};
        remark_if(
            (totals_->damage.dropped > 0 || totals_->damage.lost_value > 0) &&
                !(claimed & changed_by_failures).empty(),
            "foreseen_failures", Subject::truthful,
            "Truthful only for bidders that ignore the risk that a failure cuts their flow short.");
        remark_if(
            market.split_groups, "split_groups", Subject::truthful,
            "Truthful for each receiver alone, and not for a group that bids for all of them.");
    }

    void on_the_outcome(const OneShotMarket& market, const OneShotRun& run) {
        std::vector<std::string> indispensable;
        for (const BidRecord& bid : run.statement.bids) {
            if (bid.reason == Reason::indispensable) indispensable.push_back(bid.bidder);
        }
        remark_if(
            !totals_->feasible, "infeasible", Subject::none,
            "Infeasible: no choice of the suppliers{} meets the requirement, so nothing is bought.",
            market.max_cost ? " within max_cost" : "");
        remark_if(!indispensable.empty(), unbounded_payment, Subject::revenue,
                  "Indispensable: {}; nothing is feasible without such a supplier, so its payment "
                  "is unbounded unless you set max_cost.",
                  fmt::to_string(fmt::join(indispensable, ", ")));
    }

    const Scenario* scenario_;
    const Mechanism* mechanism_;
    const Hindsight* hindsight_;
    const RunTotals* totals_;
    Claims claims_;
};

} // namespace

Dimensions private_data_of(const Scenario& scenario) {
    const NetworkMarket* const market = scenario.network();
    return (scenario.facts().private_data -
            Dimensions{Dimension::max_delay, Dimension::protection}) |
           (market != nullptr ? services_in(*market) : Dimensions{}) |
           Dimensions{Dimension::window}.only_if(scenario.has_bookings());
}

Dimensions truthful_dimensions(const Scenario& scenario, const Mechanism& mechanism) {
    using enum Dimension;
    const NetworkMarket* const market = scenario.network();
    if (market == nullptr) return mechanism.truthful_in & private_data_of(scenario);
    const Dimensions in_a_round = mechanism.truthful_on(*market) & private_data_of(scenario);
    return (in_a_round - Dimensions{window}.only_if(is_timed_by_a_window(*market, mechanism)) -
            Dimensions{demand}.only_if(market->max_demand_is_from_bids || market->has_transfers)) |
           timing_dimensions.only_if(covers_timing(*market, mechanism));
}

Claims claims_of(const Scenario& scenario, const Mechanism& mechanism, const Hindsight& hindsight,
                 const NetworkResult& run) {
    return ClaimsBuilder{scenario, mechanism, hindsight, run.totals}.of(run);
}

Claims claims_of(const Scenario& scenario, const Mechanism& mechanism, const Hindsight& hindsight,
                 const OneShotRun& run) {
    return ClaimsBuilder{scenario, mechanism, hindsight, run.totals}.of(run);
}

} // namespace bidwidth
