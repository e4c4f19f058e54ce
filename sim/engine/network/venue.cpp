#include "sim/engine/network/venue.hpp"

#include <algorithm>

namespace bidwidth {

Venue::Venue(const NetworkMarket& market, Seed seed)
    : market_{&market}, workload_{make_workload(market, seed)}, health_{market, seed},
      flows_{market.topology.network} {
    expect_next_bidder();
    events_.schedule({health_.next_change(), Event::Kind::link_changes});
    if (!market.round_length.is_zero()) events_.schedule({Time{}, Event::Kind::auction});
}

bool Venue::is_over() const {
    if (rounds_held_ == market_->rounds) return true;
    if (next_bidder_) return false;
    return market_->round_length.is_zero() ||
           (!market_->rounds && rounds_held_ > 0 && waiting_.empty() && !misses_a_bidder_);
}

bool Venue::advance(const Observer& observer) {
    if (is_over()) return false;
    while (!events_.empty()) {
        const Event event = events_.pop();
        pass_time_to(event.time, observer);
        switch (event.kind) {
        case Event::Kind::departure: flows_.release(event.flow); break;
        case Event::Kind::link_changes: change_links(observer); break;
        case Event::Kind::arrival: receive_bidder(); break;
        case Event::Kind::auction: return true;
        }
    }
    return false;
}

void Venue::let_the_last_round_run_out(const Observer& observer) {
    const Time end = now_ + market_->round_length;
    while (!events_.empty()) {
        const Event event = events_.pop();
        if (event.time >= end) break;
        if (event.kind != Event::Kind::departure) continue;
        pass_time_to(event.time, observer);
        flows_.release(event.flow);
    }
    pass_time_to(end, observer);
}

Round Venue::round() const {
    Round round{{&market_->topology.network,
                 flows_.available(health_),
                 {},
                 market_->max_demand,
                 market_->reserve,
                 market_->trees},
                waiting_,
                flows_.loads(),
                now_,
                market_->round_length,
                round_number(),
                &market_->topology};
    for (const Bidder& bidder : waiting_) round.auction.requests.add(bidder.request);
    return round;
}

BidderId Venue::find(std::string_view name) const {
    const auto found = std::ranges::find(waiting_, name, &Bidder::name);
    return found == waiting_.end() ? nobody : static_cast<BidderId>(found - waiting_.begin());
}

void Venue::withdraw(BidderId bidder) {
    misses_a_bidder_ = true;
    IdVector<BidderId, Bidder> others;
    for (const BidderId other : waiting_.ids()) {
        if (other != bidder) others.add(std::move(waiting_[other]));
    }
    waiting_ = std::move(others);
}

void Venue::admit(const Allocation& allocation) {
    for (const Award& award : allocation) {
        const Bidder& winner = waiting_[award.bidder];
        const FlowId flow =
            flows_.admit({winner, award.route, award.payment, now_, round_number()});
        events_.schedule({now_ + winner.duration, Event::Kind::departure, flow});
    }
}

void Venue::dismiss(const Allocation& allocation) {
    for (const Award& award : allocation) waiting_[award.bidder].patience = 0;
    IdVector<BidderId, Bidder> patient;
    for (Bidder& bidder : waiting_) {
        if (bidder.patience == 0) continue;
        --bidder.patience;
        patient.add(std::move(bidder));
    }
    waiting_ = std::move(patient);
    new_bidders_ = 0;
    ++rounds_held_;
    if (!market_->round_length.is_zero())
        events_.schedule({now_ + market_->round_length, Event::Kind::auction});
}

Bidder Venue::with_its_reserve(Bidder bidder) const {
    if (const Money rate = market_->reserve_per_volume; rate > 0) {
        bidder.request.reserve =
            bidder.duration == Time::never()
                ? HUGE_VAL
                : rate * bidder.request.demand.mbps() * bidder.duration.units();
    }
    return bidder;
}

void Venue::pass_time_to(Time time, const Observer& observer) {
    if (observer.before_time_passes) observer.before_time_passes(time);
    now_ = time;
}

void Venue::expect_next_bidder() {
    next_bidder_ = workload_();
    if (next_bidder_) events_.schedule({next_bidder_->arrival, Event::Kind::arrival});
}

void Venue::receive_bidder() {
    add(std::move(*next_bidder_));
    // Bidders that arrive at the same moment share one auction.
    if (new_bidders_++ == 0 && market_->round_length.is_zero())
        events_.schedule({now_, Event::Kind::auction});
    expect_next_bidder();
}

void Venue::change_links(const Observer& observer) {
    const bool any_failure = health_.advance_to(now_);
    events_.schedule({health_.next_change(), Event::Kind::link_changes});
    for (const Disruption& disruption :
         any_failure ? flows_.recover(health_, now_) : flows_.restore_backups(health_)) {
        if (observer.after_disruption) observer.after_disruption(disruption);
    }
}

} // namespace bidwidth
