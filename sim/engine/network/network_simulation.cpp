#include "sim/engine/network/network_simulation.hpp"

#include "algorithms/core/price_curve.hpp"
#include "algorithms/exact/relaxation.hpp"
#include "algorithms/routing/search/reachability.hpp"
#include "sim/engine/network/loss_reasons.hpp"
#include "sim/engine/network/network_records.hpp"
#include "sim/engine/network/time_average.hpp"
#include "sim/engine/network/workload.hpp"

namespace bidwidth {
namespace {

class Simulation {
public:
    Simulation(const NetworkMarket& market, const Settings& settings, const NetworkRules& rules,
               const Hindsight& hindsight, RunLog& log)
        : market_{&market}, rules_{&rules}, hindsight_{&hindsight}, log_{&log},
          settings_{&settings}, seller_{rules.make_seller(settings)},
          workload_{make_workload(market, settings.seed)}, health_{market, settings.seed},
          flows_{market.topology.network} {
        const Network& network = market.topology.network;
        if (!is_strongly_connected(network))
            widths_when_empty_.emplace(network, network.capacities());
    }

    NetworkRun run() {
        open_round();
        expect_next_bidder();
        events_.schedule({health_.next_change(), Event::Kind::link_changes});
        if (!market_->round_length.is_zero()) events_.schedule({Time{}, Event::Kind::auction});

        while (!finished() && !events_.empty()) {
            const Event event = events_.pop();
            advance_to(event.time);
            switch (event.kind) {
            case Event::Kind::departure: flows_.release(event.flow); break;
            case Event::Kind::link_changes: change_links(); break;
            case Event::Kind::arrival: receive_bidder(); break;
            case Event::Kind::auction: hold_auction(); break;
            }
        }
        let_the_last_round_run_out();
        result_.scheduled_events_left = health_.scheduled_events_left();
        result_.bidders_left = next_bidder_.has_value();
        return result_;
    }

private:
    bool finished() const {
        if (result_.rounds_held == market_->rounds) return true;
        if (market_->round_length.is_zero()) return !next_bidder_ && round_.new_bidders == 0;
        return !market_->rounds && result_.rounds_held > 0 && !next_bidder_ && waiting_.empty();
    }

    bool is_counted() const { return round_.round > settings_->warmup; }

    void advance_to(Time time) {
        load_.hold_until(time, flows_.total_load());
        now_ = time;
    }

    /// Flows still leave after the last auction, but nothing else happens.
    void let_the_last_round_run_out() {
        const Time end = now_ + market_->round_length;
        while (!events_.empty()) {
            const Event event = events_.pop();
            if (event.time >= end) break;
            if (event.kind != Event::Kind::departure) continue;
            advance_to(event.time);
            flows_.release(event.flow);
        }
        advance_to(end);
        if (const std::optional<double> load = load_.mean())
            result_.totals.time_utilization =
                std::min(1.0, *load / total_capacity(market_->topology.network));
    }

    std::optional<Money> no_charge() const {
        return settings_->payments.skipped() || round_.payments_withheld ? std::nullopt
                                                                         : std::optional<Money>{0};
    }

    void open_round() {
        round_ = {};
        round_.round = result_.rounds_held + 1;
        round_.revenue = no_charge();
        round_.damage.lost_payment = no_charge();
    }

    void expect_next_bidder() {
        next_bidder_ = workload_();
        if (next_bidder_) events_.schedule({next_bidder_->arrival, Event::Kind::arrival});
    }

    void receive_bidder() {
        if (!next_bidder_) return;
        if (next_bidder_->patience > 0) result_.saw_a_patient_bidder = true;
        waiting_.add(std::move(*next_bidder_));
        // Bidders that arrive at the same moment share one auction.
        if (round_.new_bidders++ == 0 && market_->round_length.is_zero()) {
            events_.schedule({now_, Event::Kind::auction});
        }
        expect_next_bidder();
    }

    void change_links() {
        const bool any_failure = health_.advance_to(now_);
        events_.schedule({health_.next_change(), Event::Kind::link_changes});
        if (!any_failure) return;
        for (const Disruption& disruption : flows_.recover(health_, now_)) {
            const DisruptionRecord record =
                disruption_record(round_.round, now_, market_->topology, disruption);
            round_.damage.add(record);
            if (disruption.flow.is_counted) result_.totals.add(record);
            log_->add(record);
        }
    }

    void hold_auction() {
        Auction auction{&market_->topology.network, flows_.available(health_), {},
                        market_->max_demand,        market_->reserve,          market_->trees};
        for (const Bidder& bidder : waiting_) auction.requests.add(bidder.request);

        log_->add(auction);
        const Allocation allocation = sell(auction);

        IdVector<BidderId, const Award*> awards(waiting_.size());
        for (const Award& award : allocation) awards[award.bidder] = &award;
        for (const Award& award : allocation) admit(award);
        if (log_->wants_details()) log_details(auction, awards);
        close_round(auction);
        keep_patient_losers(awards);
        if (!market_->round_length.is_zero()) {
            events_.schedule({now_ + market_->round_length, Event::Kind::auction});
        }
    }

    Bound bound_on_what_is_left(const Auction& auction) const {
        const auto known = std::ranges::lower_bound(hindsight_->rounds, round_.round, {},
                                                    &std::pair<RoundNumber, Bound>::first);
        const bool stands_alone = flows_.total_load() == 0 && round_.new_bidders == waiting_.size();
        if (stands_alone && known != hindsight_->rounds.end() && known->first == round_.round)
            return known->second;
        return relax(auction, settings_->deadline()).bound;
    }

    Allocation sell(const Auction& auction) {
        if (hindsight_->bound && log_->wants_round_bounds()) {
            const Bound bound = bound_on_what_is_left(auction);
            round_.upper_bound = bound.value;
            round_.bound_cut_short = bound.cut_short;
        }
        if (round_.round == settings_->warmup + 1)
            result_.carried_flows_from_the_warmup = flows_.total_load() > 0;
        if (waiting_.empty()) return {};
        if (is_counted()) load_.start_at(now_);
        if (flows_.total_load() > 0) result_.saw_a_lasting_flow = true;
        const auto start = std::chrono::steady_clock::now();
        Sale sale = seller_(auction, settings_->payments);
        round_.time_in_mechanism = std::chrono::steady_clock::now() - start;
        round_.gap = sale.gap;
        round_.sale_cut_short = sale.cut_short;
        if (sale.gap && *sale.gap < 1) round_.guarantee = 1 / (1 - *sale.gap);
        round_.payments_withheld = sale.payments_withheld;
        round_.revenue = no_charge();
        return std::move(sale.allocation);
    }

    void admit(const Award& award) {
        const Bidder& winner = waiting_[award.bidder];
        const FlowId flow = flows_.admit({winner, award.route, award.payment, now_, is_counted()});
        events_.schedule({now_ + winner.duration, Event::Kind::departure, flow});
        ++round_.winners;
        round_.welfare.add(winner.request.value);
        if (round_.revenue) *round_.revenue += award.payment.value_or(0);
    }

    void log_details(const Auction& auction, const IdVector<BidderId, const Award*>& awards) {
        const Topology& topology = market_->topology;
        LossReasons reasons{auction, *rules_, health_, flows_.available(health_)};
        for (const BidderId bidder : waiting_.ids()) {
            BidRecord record = bid_record(round_.round, topology, waiting_[bidder], no_charge());
            if (const Award* const award = awards[bidder]) {
                record.won = true;
                record.payment = award->payment;
                record.route = link_names(topology, award->route);
            } else {
                record.reason = reasons.of(auction.requests[bidder]);
            }
            log_->add(record);
        }
        for (const LinkId link : flows_.loads().ids()) {
            log_->add(link_record(round_.round, topology, link, flows_.loads()[link],
                                  health_.is_up(link)));
        }
    }

    void close_round(const Auction& auction) {
        round_.time = now_;
        round_.bidders = waiting_.size();
        measure_utilization(*auction.network, flows_.loads(), round_);
        if (rules_->guarantee != nullptr && !round_.sale_cut_short)
            round_.guarantee = rules_->guarantee(auction, *settings_);
        if (rules_->uses_oracle) round_.oracle_factor = oracle_factor(auction);
        if (const std::optional<Span> span = rules_->leaves_out_narrow) {
            round_.narrow_links =
                size_of(auction.available, auction.max_demand, *span).narrow_links;
        }
        log_->add(round_);
        if (is_counted()) count_round(auction);
        ++result_.rounds_held;
        open_round();
    }

    void count_round(const Auction& auction) {
        // Patient bidders from the warm-up can win from here on, so they count as bidders too.
        if (result_.totals.rounds == 0) round_.new_bidders = round_.bidders;
        for (const Request& request : std::span{auction.requests}.last(round_.new_bidders)) {
            if (widths_when_empty_ && widths_when_empty_->of(request).is_zero())
                ++result_.bidders_without_a_route;
            if (request.demand > auction.max_demand) {
                ++result_.bidders_above_the_cap;
            } else if (!meets_reserve(auction, request)) {
                ++result_.bidders_below_the_reserve;
            }
        }
        result_.totals.add(round_);
    }

    void keep_patient_losers(const IdVector<BidderId, const Award*>& awards) {
        IdVector<BidderId, Bidder> patient;
        for (const BidderId bidder : waiting_.ids()) {
            if (awards[bidder] != nullptr || waiting_[bidder].patience == 0) continue;
            --waiting_[bidder].patience;
            patient.add(std::move(waiting_[bidder]));
        }
        waiting_ = std::move(patient);
    }

    const NetworkMarket* market_;
    const NetworkRules* rules_;
    const Hindsight* hindsight_;
    RunLog* log_;
    const Settings* settings_;
    Seller seller_;
    Workload workload_;
    LinkHealth health_;
    Flows flows_;
    std::optional<Widths> widths_when_empty_; ///< only where a bidder may have no route
    EventQueue events_;
    Time now_;
    TimeAverage load_;
    std::optional<Bidder> next_bidder_;
    IdVector<BidderId, Bidder> waiting_; ///< in order of arrival
    RoundRecord round_;                  ///< the one that the next auction will close
    NetworkRun result_;
};

} // namespace

NetworkRun simulate_network(const NetworkMarket& market, const Settings& settings,
                            const NetworkRules& rules, const Hindsight& hindsight, RunLog& log) {
    return Simulation{market, settings, rules, hindsight, log}.run();
}

} // namespace bidwidth
