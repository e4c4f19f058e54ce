#include "sim/engine/network/venue.hpp"

#include <algorithm>

namespace bidwidth {

Venue::Venue(const NetworkMarket& market, Seed seed)
    : market_{&market}, workload_{make_workload(market, seed)}, health_{market, seed},
      flows_{market.topology.network},
      auction_{&market.topology.network, {}, {}, market.max_demand, market.reserve, market.trees} {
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

bool Venue::advance(RunObserver* observer) {
    if (is_over()) return false;
    while (!events_.empty()) {
        const Event event = events_.pop();
        pass_time_to(event.time, observer);
        switch (event.kind) {
        case Event::Kind::departure: flows_.release(event.flow); break;
        case Event::Kind::link_changes: change_links(observer); break;
        case Event::Kind::arrival: receive_bidder(); break;
        case Event::Kind::auction:
            auction_.available = flows_.available(health_);
            list_requests();
            if (observer != nullptr) observer->on_auction_due(*this);
            return true;
        }
    }
    return false;
}

void Venue::let_the_last_round_run_out(RunObserver* observer) {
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
    return {auction_,       waiting_,          flows_.loads(), now_, market_->round_length,
            round_number(), &market_->topology};
}

void Venue::list_requests() {
    auction_.requests.resize(waiting_.size());
    for (const BidderId bidder : waiting_.ids())
        auction_.requests[bidder] = waiting_[bidder].request;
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
    list_requests();
}

BidderId Venue::add(Bidder bidder) {
    const BidderId id = waiting_.add(with_its_reserve(std::move(bidder)));
    auction_.requests.add(waiting_[id].request);
    return id;
}

void Venue::replace(BidderId id, Bidder bidder) {
    waiting_[id] = with_its_reserve(std::move(bidder));
    auction_.requests[id] = waiting_[id].request;
}

void Venue::admit(const Allocation& allocation) {
    IdVector<BidderId, bool> has_won(allocation.size() > 1 ? waiting_.size() : 0);
    for (const Award& award : allocation) {
        if (index_of(award.bidder) >= waiting_.size()) throw Infeasible{"a winner did not bid"};
        if (!has_won.empty() && has_won[award.bidder]) throw Infeasible{"a bidder won twice"};
        if (!has_won.empty()) has_won[award.bidder] = true;
        const Bidder& winner = waiting_[award.bidder];
        const FlowId flow =
            flows_.admit({winner, award.route, award.payment, now_, round_number()}, health_);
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

void Venue::pass_time_to(Time time, RunObserver* observer) {
    if (observer != nullptr) observer->on_time_passing(*this, time);
    now_ = time;
}

void Venue::expect_next_bidder() {
    next_bidder_ = workload_();
    if (next_bidder_) events_.schedule({next_bidder_->arrival, Event::Kind::arrival});
}

void Venue::receive_bidder() {
    waiting_.add(with_its_reserve(std::move(*next_bidder_)));
    // Bidders that arrive at the same moment share one auction.
    if (new_bidders_++ == 0 && market_->round_length.is_zero())
        events_.schedule({now_, Event::Kind::auction});
    expect_next_bidder();
}

void Venue::change_links(RunObserver* observer) {
    const bool any_failure = health_.advance_to(now_);
    events_.schedule({health_.next_change(), Event::Kind::link_changes});
    for (const Disruption& disruption :
         any_failure ? flows_.recover(health_, now_) : flows_.restore_backups(health_)) {
        if (observer != nullptr) observer->on_disruption(*this, disruption);
    }
}

} // namespace bidwidth
