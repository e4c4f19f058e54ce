#include "sim/accounts/accounts.hpp"

#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "sim/accounts/records.hpp"
#include "sim/mechanisms/payments.hpp"

namespace bidwidth {

Accounts::Accounts(const Scenario& scenario, const Mechanism& mechanism, const Hindsight& hindsight,
                   RunLog& log)
    : topology_{&scenario.network()->topology}, settings_{&scenario.settings},
      mechanism_{&mechanism}, hindsight_{&hindsight}, log_{&log}, groups_{*scenario.network()},
      meter_{*topology_}, prices_{*scenario.network()},
      cap_is_from_bids_{scenario.network()->max_demand_is_from_bids} {
    if (mechanism.is_a_plugin()) result_.plugin_fingerprint = mechanism.plugin_fingerprint();
    const Network& network = topology_->network;
    if (cap_is_from_bids_ || !is_strongly_connected(network) ||
        std::ranges::min(network.capacities()) < scenario.network()->max_demand)
        widths_when_empty_.emplace(network, network.capacities());
    if (hindsight.bound && settings_->warmup > 0) {
        warm_up_ = {*scenario.network(), *settings_};
        result_.totals.carried_welfare = 0;
    }
    open_round(1);
}

void Accounts::on_time_passing(const Venue& venue, Time until) {
    load_.hold_until(until, venue.flows().total_load() + meter_.total_background(venue.health()));
}

void Accounts::on_disruption(const Venue& venue, const Disruption& disruption) {
    DisruptionRecord record = disruption_record(round_.round, venue.now(), *topology_, disruption);
    const bool counts = is_counted(disruption.flow.round);
    sampled_flows_.account_for(record, counts ? &result_.totals.net_revenue_error : nullptr);
    round_.damage.add(record);
    if (counts) {
        result_.totals.add(record);
        groups_.add_loss(disruption.flow.bidder, record);
    }
    carry_over(disruption.flow.bidder, disruption.flow.round, -record.lost_value);
    log_->add(record);
}

void Accounts::on_hold(const HeldStretch& held) {
    if (log_->wants_details()) log_->add(hold_record(*topology_, held));
}

void Accounts::on_auction_due(const Venue& venue) {
    log_->add(venue.auction());
    round_.time = venue.now();
    round_.bidders = venue.waiting().size();
    round_.new_bidders = venue.new_bidders();
    if (hindsight_->bound && log_->wants_round_bounds() && venue.flows().calendar() == nullptr) {
        const Bound bound = bound_on_residual_capacity(venue);
        round_.upper_bound = bound.value;
        round_.bound_cut_short = bound.cut_short;
    }
    const bool has_flows = venue.flows().holds_anything();
    if (venue.waiting().empty()) return;
    if (is_counted(round_.round)) load_.start_at(venue.now());
    if (has_flows) result_.saw_a_lasting_flow = true;
    if (std::ranges::any_of(venue.waiting(), &Bidder::patience))
        result_.saw_a_patient_bidder = true;
}

void Accounts::on_sale(const Venue& venue, const Sale& sale) {
    result_.may_have_missed_a_plan |= sale.may_have_missed_a_plan;
    sampled_flows_.admit(sale.strata, venue.round());
    add_up_the_round(venue, sale);
    for (const Award& award : sale.allocation) {
        const Bidder& winner = venue.waiting()[award.bidder];
        carry_over(winner, round_.round, winner.request.value);
    }
    const LinkBandwidths& loads = loads_of(venue);
    meter_.measure(loads, venue.health(), round_);
    if (log_->wants_details()) {
        log_bids(venue, sale);
        log_links(venue, loads);
        log_prices(venue.round(), sale);
    }
}

void Accounts::on_round_closed(const Venue& venue, const Sale& sale) {
    log_->add(round_);
    if (is_counted(round_.round)) {
        // Patient bidders from the warm-up can win from here on, so they count as bidders too.
        if (result_.totals.rounds == 0) round_.new_bidders = round_.bidders;
        for (const Bidder& bidder : std::span{venue.waiting()}.last(round_.new_bidders))
            count_if_unservable(bidder, venue.auction());
        groups_.add_sale(sale, venue.waiting(), round_.new_bidders);
        if (const Windows* const windows = venue.round().windows)
            result_.bidders_too_late +=
                static_cast<Count>(std::ranges::count(*windows, false, &Window::is_open));
        if (sale.is_without_its_forecast)
            result_.bidders_without_the_forecast += round_.new_bidders;
        result_.totals.add(round_);
    }
    open_round(round_.round + 1);
}

void Accounts::on_end(const Venue& venue) {
    if (const std::optional<double> load = load_.mean())
        result_.totals.time_utilization = std::min(1.0, *load / meter_.total_capacity());
    if (hindsight_->bound) {
        for (const UpgradeRecord& link : upgrade_records(*topology_, *hindsight_->bound))
            log_->add(link);
    }
    for (const PriceRecord& price : prices_.take_the_rest()) log_->add(price);
    close_the_groups();
    result_.rounds_held = venue.round_number() - 1;
    result_.scheduled_events_left = venue.health().scheduled_events_left();
    result_.bidders_left = venue.expects_bidders();
}

std::optional<Money> Accounts::no_charge() const {
    if (mechanism_->payments_among(settings_->payments).skipped() || round_.payments_withheld)
        return std::nullopt;
    return 0;
}

void Accounts::carry_over(const Bidder& winner, RoundNumber round, Money welfare) {
    std::optional<Money>& carried = result_.totals.carried_welfare;
    if (carried && !is_counted(round) && warm_up_.is_outlasted_by(winner, round))
        carried = std::max(0.0, *carried + welfare);
}

void Accounts::open_round(RoundNumber round) {
    round_ = {};
    round_.round = round;
    round_.damage.lost_payment = no_charge();
}

Bound Accounts::bound_on_residual_capacity(const Venue& venue) const {
    const auto known = std::ranges::lower_bound(hindsight_->rounds, round_.round, {},
                                                &std::pair<RoundNumber, Bound>::first);
    const bool stands_alone =
        venue.flows().total_load() == 0 && round_.new_bidders == round_.bidders;
    if (stands_alone && known != hindsight_->rounds.end() && known->first == round_.round)
        return known->second;
    return relax(venue.auction(), settings_->deadline()).bound;
}

void Accounts::add_up_the_round(const Venue& venue, const Sale& sale) {
    const Auction& auction = venue.auction();
    round_.time_in_mechanism = sale.time;
    round_.gap = sale.gap;
    round_.sale_cut_short = sale.cut_short;
    round_.payments_withheld = sale.payments_withheld;
    round_.winners = sale.allocation.size();
    round_.revenue = no_charge();
    add_revenue(sale, round_);
    for (const Award& award : sale.allocation) {
        const Request& request = auction.requests[award.bidder];
        round_.welfare.add(request.value);
        if (award.payment > request.value) ++result_.winners_overcharged;
        if (request.service.is_protected) round_.protected_welfare.add(request.value);
    }

    const NetworkRules& rules = mechanism_->network;
    const bool has_bookings = venue.flows().calendar() != nullptr;
    round_.guarantee = sale.guarantee;
    if (sale.gap && *sale.gap < 1 && !sale.may_have_missed_a_plan)
        round_.guarantee = 1 / (1 - *sale.gap);
    if (!sale.cut_short && rules.guarantee != nullptr && !has_bookings)
        round_.guarantee = rules.guarantee(auction);
    if (rules.uses_oracle)
        round_.oracle_factor =
            has_bookings ? calendar_oracle_factor(auction) : oracle_factor(auction);
    if (const std::optional<Span> span = rules.leaves_out_narrow)
        round_.narrow_links =
            has_bookings ? sale.narrow_links
                         : size_of(auction.available, auction.max_demand, *span).narrow_links;
}

void Accounts::close_the_groups() {
    RunTotals& totals = result_.totals;
    totals.admissions = groups_.admissions();
    totals.fairness = groups_.fairness();
    totals.tree_saving = groups_.tree_saving();
    for (const GroupRecord& group : groups_.records(totals.revenue.has_value())) {
        log_->add(group);
        if (group.by == Grouping::service_class) totals.classes.push_back(group);
    }
}

void Accounts::log_bids(const Venue& venue, const Sale& sale) const {
    const Auction& auction = venue.auction();
    IdVector<BidderId, const Award*> awards(auction.requests.size());
    for (const Award& award : sale.allocation) awards[award.bidder] = &award;

    std::optional<LossReasons> reasons;
    std::optional<Calendar> before_the_sale;
    if (sale.allocation.size() < awards.size()) {
        Round round = venue.round();
        if (round.calendar != nullptr) {
            round.calendar = &before_the_sale.emplace(round.calendar->draft());
            for (const Award& award : sale.allocation) {
                for (const Stretch& stretch : award.schedule)
                    before_the_sale->release(stretch, auction.requests[award.bidder].demand);
            }
        }
        reasons.emplace(round, mechanism_->network, venue.health(), sale);
    }
    for (const BidderId bidder : awards.ids()) {
        BidRecord record =
            bid_record(round_.round, *topology_, venue.waiting()[bidder], awards[bidder]);
        if (record.won) record.payment_weight = sale.weight_of(*awards[bidder]);
        if (!record.won) {
            record.payment = no_charge();
            record.reason = reasons.value().of(bidder);
        }
        log_->add(record);
    }
}

const LinkBandwidths& Accounts::loads_of(const Venue& venue) {
    const Calendar* const calendar = venue.flows().calendar();
    if (calendar == nullptr || venue.round().length.is_zero()) return venue.flows().loads();
    const Interval time{venue.now().ticks(), (venue.now() + venue.round().length).ticks()};
    mean_loads_ = topology_->network.capacities();
    for (const LinkId link : mean_loads_.ids())
        mean_loads_[link] = calendar->mean_load(link, time, mean_loads_[link]);
    return mean_loads_;
}

void Accounts::log_links(const Venue& venue, const LinkBandwidths& loads) {
    const LinkLog rows = settings_->link_log;
    if (rows == LinkLog::none) return;
    const bool is_first = logged_links_.empty();
    logged_links_.resize(loads.size());
    for (const LinkId link : loads.ids()) {
        const LinkState state{loads[link], venue.health().is_up(link)};
        if (!is_first && state == logged_links_[link] &&
            (rows == LinkLog::changes || log_->add_unchanged_link(round_.round, loads.size())))
            continue;
        logged_links_[link] = state;
        log_->add(link_record(round_.round, *topology_, link, state.load, state.is_up));
    }
}

void Accounts::log_prices(const Round& round, const Sale& sale) {
    if (!mechanism_->network.has_a_tariff || settings_->payments.skipped()) return;
    prices_.add(round, sale);
    for (const PriceRecord& price : prices_.take_settled(round)) log_->add(price);
}

/// Notes why no mechanism could have served the bid, if that is so.
void Accounts::count_if_unservable(const Bidder& bidder, const Auction& auction) {
    const Request& request = bidder.request;
    if (widths_when_empty_ && widths_when_empty_->of(request.terminals).is_zero()) {
        ++result_.bidders_without_a_route;
    } else if (!request.service.is_plain() &&
               !fewest_hops(*auction.network, auction.available, request, {})) {
        ++result_.bidders_beyond_service;
    } else if (widths_when_empty_ && (request.demand <= auction.max_demand || cap_is_from_bids_) &&
               !widths_when_empty_->admit(request, request.demand)) {
        count_as_too_wide(bidder);
    } else if (request.demand > auction.max_demand) {
        ++result_.bidders_above_the_cap;
    }
    if (request.demand <= auction.max_demand && !meets_reserve(auction, request))
        result_.saw_a_bid_below_the_reserve = true;
}

void Accounts::count_as_too_wide(const Bidder& bidder) {
    TooWide& too_wide = result_.too_wide;
    ++too_wide.bidders;
    too_wide.value += bidder.request.value;
    if (too_wide.highest && bidder.request.value <= too_wide.highest->request.value) return;
    const Network& network = topology_->network;
    too_wide.highest = bidder;
    too_wide.links =
        links_without_room(network, network.capacities(), bidder.request, bidder.request.demand);
}

} // namespace bidwidth
