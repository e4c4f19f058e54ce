#include "sim/accounts/claims.hpp"

#include "sim/engine/network_run.hpp"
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
    return market.has_patience && charges_over_windows(market, mechanism) &&
           !market.round_length.is_zero() && !is_timed_by_an_arrival(market, mechanism);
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
        const bool misses_bidders =
            run.bidders_left && std::holds_alternative<PackedBidders>(market.bidders);
        std::vector<std::string_view> missed;
        if (misses_bidders) missed.emplace_back("bidders");
        if (run.scheduled_events_left > 0) missed.emplace_back("events");
        remark_if(!missed.empty(), "after_the_end",
                  misses_bidders ? Subject::welfare : Subject::none,
                  "Some {} come after the last auction; raise `rounds`.",
                  fmt::to_string(fmt::join(missed, " and ")));
        remark_if(
            run.bidders_without_the_forecast > 0, "without_the_forecast", Subject::welfare,
            "{} of the {} bidders got calendar-price's prices, since the forecast had ended or "
            "its prices did no better in a simulation.",
            run.bidders_without_the_forecast, totals_->bidders);
    }

    void on_what_is_left_out(const NetworkMarket& market, const NetworkResult& run) {
        on_bids_that_cannot_win(
            {{run.bidders_above_the_cap, "asked for more than max_demand"},
             {run.bidders_without_a_route,
              market.topology.network.directed()
                  ? "have no route, since links are one-way or missing (`direction: shared` opens "
                    "them both ways)"
                  : "have no route, since the network is not connected"},
             {run.bidders_beyond_service,
              "have no route with the delay or the protection that they ask for"},
             {run.bidders_too_late,
              market.round_length.is_zero()
                  ? "have too little of their window left"
                  : "have too little of their window left by their auction (`round_length: 0` "
                    "answers at once)"}});
        if (run.too_wide.highest) on_bids_that_are_too_wide(market.topology, run.too_wide);
        remark_if(totals_->most_narrow_links > 0, "narrow_links", Subject::welfare,
                  "It left out up to {} of {} links in a round, as too narrow for max_demand.",
                  totals_->most_narrow_links, market.topology.link_names.size());
    }

    /// For bids that no mechanism could serve, each count with its cause.
    void on_bids_that_cannot_win(std::initializer_list<std::pair<Count, const char*>> counts) {
        std::vector<std::string> causes;
        for (const auto& [bidders, cause] : counts) {
            if (bidders > 0) causes.push_back(fmt::format("{} {}", bidders, cause));
        }
        remark_if(
            !causes.empty(), "cannot_win", Subject::welfare,
            "Of the {} bidders, {}; such bids cannot win, and are left out of every bound and "
            "guarantee.",
            totals_->bidders, fmt::to_string(fmt::join(causes, ", and ")));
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
        const auto* const auction = std::get_if<BundleAuction>(&scenario_->one_shot()->problem);
        const auto loses_some_offers = [&](const BundleBid& bid) -> bool {
            const auto kept = std::ranges::count_if(
                bid.offers, [&](const Offer& offer) -> bool { return auction->within_cap(offer); });
            return kept > 0 && kept < std::ssize(bid.offers);
        };
        const auto restricted =
            auction != nullptr ? std::ranges::count_if(auction->bids, loses_some_offers) : 0;
        on_bids_that_cannot_win(
            {{count(Reason::above_max_cost), "cost more than max_cost"},
             {count(Reason::above_max_quantity), "asked for more than max_quantity"},
             {static_cast<Count>(restricted), "had some of their XOR bundles above max_quantity"}});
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
        const bool is_whole = hindsight_->bound->cut_short;
        remark_if(
            is_whole || totals_->bounds_cut_short > 0,
            is_whole ? bound_cut_short : "round_bounds_cut_short",
            is_whole ? Subject::bound : Subject::none,
            "time_limit cut the work on {} short, so it may be far too high; raise time_limit.",
            is_whole ? "the bound" : "upper_bound");
        const NetworkMarket* const market = scenario_->network();
        const bool frees_backups =
            market != nullptr && market->has_protection && !market->failures.empty();
        remark_if(hindsight_->oracle_factor > 1 || frees_backups, "loose_bound", Subject::bound,
                  "The true share may be higher, since the bound {}.",
                  frees_backups ? "lets protected flows give up their backups at the first failure"
                                : "has approximate trees; `steiner: exact` tightens it");
    }

    void on_the_guarantee(const NetworkMarket& market, const NetworkResult& run) {
        // Otherwise the best in hindsight may be more than the sum of the rounds' own optima.
        const bool rounds_stand_alone = !run.saw_a_lasting_flow && totals_->damage.dropped == 0 &&
                                        totals_->damage.lost_value == 0 &&
                                        (!run.saw_a_patient_bidder || market.rounds == 1);
        const bool turns_bids_away =
            mechanism_->network.applies_reserve && run.saw_a_bid_below_the_reserve;
        if (rounds_stand_alone && !turns_bids_away) claims_.proved = totals_->guarantee;
        remark_if(totals_->guarantee && !claims_.proved, "round_by_round", Subject::none,
                  "Nothing is proved of the whole run: the guarantee in rounds.csv is {}.",
                  rounds_stand_alone
                      ? "relative to the optimum among the bids that meet the reserve"
                      : "for each round alone, given its residual capacity and its bidders, and "
                        "ignores later failures");
        const std::string_view without = mechanism_->network.without_guarantee;
        remark_if(!without.empty() && totals_->rounds_without_guarantee > totals_->sales_cut_short,
                  "no_guarantee", Subject::none, "No guarantee in {} of {} rounds, {}{}.",
                  totals_->rounds_without_guarantee, totals_->rounds, without,
                  market.has_bookings
                      ? ", or in which bids could choose among times that are not whole periods"
                      : "");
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
                  "A plug-in is never labelled truthful, and payments that it does not name are "
                  "critical values only if a higher bid never loses; `bidwidth audit` searches for "
                  "lies.");
    }

    /// The parts of a bid that a claim leaves out, where it covers more than the value.
    void on_what_is_public(const NetworkMarket& market, const NetworkResult& run) {
        const Dimensions usual = mechanism_->truthful_on(market);
        const Dimensions left_out = private_data_of(*scenario_) - claims_.truthful_in;
        std::vector<std::string_view> parts;
        if (usual.has(Dimension::demand)) {
            if (left_out.has(Dimension::max_delay)) parts.emplace_back("max_delay");
            if (left_out.has(Dimension::protection)) parts.emplace_back("protection");
            if (market.has_transfers) parts.emplace_back("a transfer's rate");
            if (market.max_demand_is_from_bids)
                parts.emplace_back("the largest demand (set max_demand)");
        }
        if (left_out.has(Dimension::window)) {
            const bool sets_time_zero = usual.has(Dimension::window) &&
                                        !run.may_have_missed_a_plan && !market.has_one_booking;
            parts.emplace_back(sets_time_zero ? "the first window (set an earlier time_origin)"
                                              : "windows and durations");
        }
        if (!parts.empty())
            claims_.remarks.push_back(taken_as_public(fmt::to_string(fmt::join(parts, "; "))));
    }

    void on_the_conditions_of_truthfulness(const NetworkMarket& market, const NetworkResult& run) {
        const Dimensions claimed = claims_.truthful_in;
        const bool has_windows = claimed.has(Dimension::patience);
        on_what_is_public(market, run);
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
