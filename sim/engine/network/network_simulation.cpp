#include "sim/engine/network/network_simulation.hpp"

#include "algorithms/core/price_curve.hpp"
#include "algorithms/exact/relaxation.hpp"
#include "algorithms/routing/search/reachability.hpp"
#include "algorithms/routing/service/need.hpp"
#include "sim/engine/network/loss_reasons.hpp"
#include "sim/engine/network/network_records.hpp"
#include "sim/engine/network/network_run.hpp"
#include "sim/engine/network/obstacles.hpp"
#include "sim/engine/network/time_average.hpp"
#include "sim/engine/sale_timer.hpp"
#include "sim/engine/sampling/payment_guess.hpp"
#include "sim/engine/sampling/sampled_flows.hpp"

namespace bidwidth {
namespace {

/// Holds a venue's auctions, and keeps their accounts.
class Simulation {
public:
    Simulation(const NetworkMarket& market, const Settings& settings, const Mechanism& mechanism,
               const Hindsight& hindsight, RunLog& log)
        : market_{&market}, settings_{&settings}, mechanism_{&mechanism},
          rules_{&mechanism.network}, hindsight_{&hindsight}, log_{&log},
          run_{market, settings, mechanism} {
        if (mechanism.is_a_plugin()) result_.plugin_fingerprint = mechanism.plugin_fingerprint();
        const Network& network = market.topology.network;
        if (!is_strongly_connected(network) ||
            std::ranges::min(network.capacities()) < market.max_demand)
            widths_when_empty_.emplace(network, network.capacities());
    }

    NetworkResult run() {
        const Venue::Observer observer{
            [this](Time time) -> void {
                load_.hold_until(time, run_.venue().flows().total_load());
            },
            [this](const Disruption& disruption) -> void { record(disruption); }};
        for (open_round(); run_.advance(observer); open_round()) hold_auction();
        run_.finish();
        run_.venue().let_the_last_round_run_out(observer);

        if (const std::optional<double> load = load_.mean())
            result_.totals.time_utilization =
                std::min(1.0, *load / total_capacity(market_->topology.network));
        if (hindsight_->bound) {
            for (const UpgradeRecord& link : upgrade_records(market_->topology, *hindsight_->bound))
                log_->add(link);
        }
        result_.rounds_held = run_.venue().round_number() - 1;
        result_.scheduled_events_left = run_.venue().health().scheduled_events_left();
        result_.bidders_left = run_.venue().expects_bidders();
        return result_;
    }

private:
    bool is_counted(RoundNumber round) const { return round > settings_->warmup; }

    std::optional<Money> no_charge() const {
        return settings_->payments.skipped() || round_.payments_withheld ? std::nullopt
                                                                         : std::optional<Money>{0};
    }

    void open_round() {
        round_ = {};
        round_.round = run_.venue().round_number();
        round_.damage.lost_payment = no_charge();
    }

    void record(const Disruption& disruption) {
        DisruptionRecord record =
            disruption_record(round_.round, run_.venue().now(), market_->topology, disruption);
        sampled_flows_.account_for(record, is_counted(disruption.flow.round)
                                               ? &result_.totals.net_revenue_error
                                               : nullptr);
        round_.damage.add(record);
        if (is_counted(disruption.flow.round)) result_.totals.add(record);
        log_->add(record);
    }

    void hold_auction() {
        const Round round = run_.venue().round();
        const Auction& auction = round.auction;
        log_->add(auction);
        survey(auction);
        const SampledSale sold = sell(round);
        const Allocation& allocation = sold.sale.allocation;
        sampled_flows_.admit(sold.strata, round);
        run_.venue().admit(allocation);
        if (log_->wants_details()) log_details(auction, allocation);
        close_round(auction, sold);
        run_.venue().dismiss(allocation);
    }

    /// What the auction starts from.
    void survey(const Auction& auction) {
        round_.time = run_.venue().now();
        round_.bidders = auction.requests.size();
        round_.new_bidders = run_.venue().new_bidders();
        if (hindsight_->bound && log_->wants_round_bounds()) {
            const Bound bound = bound_on_what_is_left(auction);
            round_.upper_bound = bound.value;
            round_.bound_cut_short = bound.cut_short;
        }
        const bool has_flows = run_.venue().flows().total_load() > 0;
        if (round_.round == settings_->warmup + 1)
            result_.carried_flows_from_the_warmup = has_flows;
        if (auction.requests.empty()) return;
        if (is_counted(round_.round)) load_.start_at(run_.venue().now());
        if (has_flows) result_.saw_a_lasting_flow = true;
        if (std::ranges::any_of(run_.venue().waiting(), &Bidder::patience))
            result_.saw_a_patient_bidder = true;
    }

    Bound bound_on_what_is_left(const Auction& auction) const {
        const auto known = std::ranges::lower_bound(hindsight_->rounds, round_.round, {},
                                                    &std::pair<RoundNumber, Bound>::first);
        const bool stands_alone =
            run_.venue().flows().total_load() == 0 && round_.new_bidders == round_.bidders;
        if (stands_alone && known != hindsight_->rounds.end() && known->first == round_.round)
            return known->second;
        return relax(auction, settings_->deadline()).bound;
    }

    SampledSale hand_to_the_seller(const Round& round, Payments wanted) {
        if (!settings_->sample_payments) return {run_.sell(wanted)};
        return sell_with_a_sample(
            [&](Payments payments) -> Sale {
                const bool is_trial = payments.skipped() && !settings_->payments.skipped();
                return is_trial ? run_.trial(payments) : run_.sell(payments);
            },
            round.bidders.size(), wanted, *settings_->sample_payments,
            std::bind_front(guess_payments, std::cref(round.auction)), sample_draws_);
    }

    SampledSale sell(const Round& round) {
        SaleTimer timer{settings_->payments};
        SampledSale sold = hand_to_the_seller(round, timer.payments());
        timer.stop(round_);
        const Sale& sale = sold.sale;
        round_.gap = sale.gap;
        result_.payments_are_its_own |= sale.payments_are_its_own;
        round_.sale_cut_short = sale.cut_short;
        if (sale.gap && *sale.gap < 1) round_.guarantee = 1 / (1 - *sale.gap);
        round_.payments_withheld = sale.payments_withheld;
        return sold;
    }

    void log_details(const Auction& auction, const Allocation& allocation) {
        const Topology& topology = market_->topology;
        const Flows& flows = run_.venue().flows();
        IdVector<BidderId, const Award*> awards(auction.requests.size());
        for (const Award& award : allocation) awards[award.bidder] = &award;
        LossReasons reasons{auction, *rules_, run_.venue().health(),
                            flows.available(run_.venue().health())};
        for (const BidderId bidder : awards.ids()) {
            BidRecord record =
                bid_record(round_.round, topology, run_.venue().waiting()[bidder], no_charge());
            if (const Award* const award = awards[bidder]) {
                record_award(topology, auction.requests[bidder], *award, record);
            } else {
                record.reason = reasons.of(auction.requests[bidder]);
            }
            log_->add(record);
        }
        for (const LinkId link : flows.loads().ids())
            log_->add(link_record(round_.round, topology, link, flows.loads()[link],
                                  run_.venue().health().is_up(link)));
    }

    void close_round(const Auction& auction, const SampledSale& sold) {
        const Allocation& allocation = sold.sale.allocation;
        round_.winners = allocation.size();
        round_.revenue = no_charge();
        sold.account_for_revenue(round_);
        for (const Award& award : allocation) {
            const Request& request = auction.requests[award.bidder];
            round_.welfare.add(request.value);
            if (award.payment > request.value) ++result_.winners_overcharged;
            if (request.service.is_protected) round_.protected_welfare.add(request.value);
        }
        measure_utilization(*auction.network, run_.venue().flows().loads(), round_);
        if (rules_->guarantee != nullptr && !round_.sale_cut_short)
            round_.guarantee = rules_->guarantee(auction, mechanism_->parameters);
        if (rules_->uses_oracle) round_.oracle_factor = oracle_factor(auction);
        if (const std::optional<Span> span = rules_->leaves_out_narrow)
            round_.narrow_links =
                size_of(auction.available, auction.max_demand, *span).narrow_links;
        log_->add(round_);
        if (is_counted(round_.round)) count_round(auction);
    }

    void count_round(const Auction& auction) {
        // Patient bidders from the warm-up can win from here on, so they count as bidders too.
        if (result_.totals.rounds == 0) round_.new_bidders = round_.bidders;
        for (const Bidder& bidder : std::span{run_.venue().waiting()}.last(round_.new_bidders)) {
            const Request& request = bidder.request;
            if (widths_when_empty_ && widths_when_empty_->of(request.terminals).is_zero()) {
                ++result_.bidders_without_a_route;
            } else if (!request.service.is_plain() &&
                       !fewest_hops(*auction.network, auction.available, request, {})) {
                ++result_.bidders_beyond_service;
            } else if (widths_when_empty_ && request.demand <= auction.max_demand &&
                       !widths_when_empty_->admit(request, request.demand)) {
                count_as_too_wide(bidder);
            }
            if (request.demand > auction.max_demand) {
                ++result_.bidders_above_the_cap;
            } else if (!meets_reserve(auction, request)) {
                ++result_.bidders_below_the_reserve;
            }
        }
        result_.totals.add(round_);
    }

    void count_as_too_wide(const Bidder& bidder) {
        TooWide& too_wide = result_.too_wide;
        ++too_wide.bidders;
        too_wide.value += bidder.request.value;
        if (too_wide.highest && bidder.request.value <= too_wide.highest->request.value) return;
        const Network& network = market_->topology.network;
        too_wide.highest = bidder;
        too_wide.links = links_without_room(network, network.capacities(), bidder.request,
                                            bidder.request.demand);
    }

    const NetworkMarket* market_;
    const Settings* settings_;
    const Mechanism* mechanism_;
    const NetworkRules* rules_;
    const Hindsight* hindsight_;
    RunLog* log_;
    NetworkRun run_;
    std::optional<Widths>
        widths_when_empty_; ///< only where a bidder may have no route that is wide enough
    Random sample_draws_{settings_->seed, Stream::payment_sample};
    SampledFlows sampled_flows_;
    TimeAverage load_;
    RoundRecord round_; ///< the one that the next auction will close
    NetworkResult result_;
};

} // namespace

NetworkResult simulate_network(const NetworkMarket& market, const Settings& settings,
                               const Mechanism& mechanism, const Hindsight& hindsight,
                               RunLog& log) {
    return Simulation{market, settings, mechanism, hindsight, log}.run();
}

} // namespace bidwidth
