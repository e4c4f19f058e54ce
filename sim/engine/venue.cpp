#include "sim/engine/venue.hpp"

#include "sim/model/printable.hpp"

namespace bidwidth {

Venue::Venue(const NetworkMarket& market, Seed seed)
    : market_{&market}, workload_{make_workload(market, seed)}, health_{market, seed},
      flows_{market},
      auction_{&market.topology.network, {}, {}, market.max_demand, market.reserve, market.trees},
      horizon_{market} {
    expect_next_bidder();
    events_.schedule({health_.next_change(), Event::Kind::link_changes});
    if (!market.round_length.is_zero()) events_.schedule({Time{}, Event::Kind::auction});
}

bool Venue::is_the_last_auction() const {
    const Time length = market_->round_length;
    if (market_->rounds)
        return round_number() == *market_->rounds || (length.is_zero() && !next_bidder_);
    if (next_bidder_ || now_ < horizon_.last_bid()) return false;
    if (now_ >= horizon_.end()) return true;
    // Nothing fails after the last auction, and each loss belongs to a round. So where a flow may
    // still be hit, or a booking be paused, one more auction closes the accounts.
    const bool needs_closing =
        market_->has_bookings ? !market_->failures.empty() : health_.next_change() < horizon_.end();
    return !needs_closing && (now_ + length >= horizon_.end() || horizon_.skips_rounds_after(now_));
}

bool Venue::advance(RunObserver* observer) {
    throw_if_cancelled();
    if (holds_its_last_auction_ ||
        (market_->round_length.is_zero() && !next_bidder_ && rounds_held_ == 0))
        return false;
    while (!events_.empty()) {
        const Event event = events_.pop();
        pass_time_to(event.time, observer);
        switch (event.kind) {
        case Event::Kind::departure: flows_.finish(event.flow, scene()); break;
        case Event::Kind::link_changes:
            flows_.react_to(health_.advance_to(now_), scene());
            events_.schedule({health_.next_change(), Event::Kind::link_changes});
            report_disruptions(observer);
            break;
        case Event::Kind::start:
            flows_.start(event.flow, scene());
            report_disruptions(observer);
            break;
        case Event::Kind::arrival: receive_bidder(); break;
        case Event::Kind::auction: open_the_auction(observer); return true;
        }
    }
    return false;
}

void Venue::open_the_auction(RunObserver* observer) {
    holds_its_last_auction_ = is_the_last_auction();

    flows_.list_available(health_, auction_.available);
    list_requests();
    report_past_stretches(observer);
    if (observer != nullptr) observer->on_auction_due(*this);
}

void Venue::let_the_last_round_run_out(RunObserver* observer) {
    Time end = now_ + market_->round_length;
    if (!market_->rounds) {
        const Time horizon = auction_after(horizon_.end(), market_->round_length);
        // An auction that only closed the accounts begins no round.
        end = std::max(now_ > horizon_.last_bid() ? now_ : end, horizon);
    }
    while (!events_.empty()) {
        const Event event = events_.pop();
        if (event.time >= end) break;
        if (event.kind != Event::Kind::departure && event.kind != Event::Kind::start) continue;
        pass_time_to(event.time, observer);
        if (event.kind == Event::Kind::departure) flows_.finish(event.flow, scene());
        if (event.kind == Event::Kind::start) flows_.start(event.flow, scene());
    }
    pass_time_to(end, observer);
    if (!market_->has_bookings || observer == nullptr) return;
    report_past_stretches(observer);
    for (const HeldStretch& held : flows_.unfinished_stretches()) observer->on_hold(held);
}

Round Venue::round() const {
    return {.auction = auction_,
            .bidders = waiting_,
            .loads = flows_.loads(),
            .time = now_,
            .length = market_->round_length,
            .number = round_number(),
            .topology = &market_->topology,
            .calendar = flows_.calendar(),
            .windows = &windows_,
            .flows = &flows_,
            .market = market_};
}

void Venue::list_requests() {
    auction_.requests.resize(waiting_.size());
    for (const BidderId bidder : waiting_.ids())
        auction_.requests[bidder] = waiting_[bidder].request;
    list_windows();
}

void Venue::list_windows() {
    if (!market_->has_bookings) return;
    windows_.resize(0);
    for (const Bidder& bidder : waiting_) {
        if (ends_too_late(windows_[windows_.add(window_of(bidder, *market_))]))
            throw Refusal{"bad_booking",
                          "the bidder {} ends beyond time {}; use a larger unit of time",
                          in_quotes(bidder.name), Time::max_units};
    }
}

BidderId Venue::find(std::string_view name) const {
    const auto found = std::ranges::find(waiting_, name, &Bidder::name);
    return found == waiting_.end() ? nobody : static_cast<BidderId>(found - waiting_.begin());
}

void Venue::withdraw(BidderId bidder) {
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
    list_windows();
    return id;
}

void Venue::replace(BidderId id, Bidder bidder) {
    waiting_[id] = with_its_reserve(std::move(bidder));
    auction_.requests[id] = waiting_[id].request;
    list_windows();
}

void Venue::admit(const Sale& sale, RunObserver* observer) {
    const Allocation& allocation = sale.allocation;
    IdVector<BidderId, bool> has_won(allocation.size() > 1 ? waiting_.size() : 0);
    for (const Award& award : allocation) {
        if (index_of(award.bidder) >= waiting_.size()) throw Infeasible{"a winner did not bid"};
        if (!has_won.empty() && has_won[award.bidder]) throw Infeasible{"a bidder won twice"};
        if (!has_won.empty()) has_won[award.bidder] = true;
        const Bidder& winner = waiting_[award.bidder];
        Flow flow{winner, {}, award.payment, round_number()};
        if (market_->has_bookings) {
            if (const std::string_view fault = fault_of(award.schedule, windows_[award.bidder]);
                !fault.empty())
                throw Infeasible{std::string{fault}};
            flow.current = award.schedule.front();
            flow.later.assign(award.schedule.rbegin(), award.schedule.rend() - 1);
        } else {
            flow.current = {time_of_a_flow(winner, now_), award.route};
        }
        flows_.admit(std::move(flow), scene());
    }
    if (observer != nullptr) observer->on_sale(*this, sale);
    if (holds_its_last_auction_) {
        flows_.close_the_accounts(scene());
        report_disruptions(observer);
    }
    if (observer != nullptr) observer->on_round_closed(*this, sale);
}

void Venue::dismiss(const Allocation& allocation) {
    for (const Award& award : allocation) waiting_[award.bidder].patience = 0;
    const auto gone = std::ranges::remove(waiting_, 0U, &Bidder::patience);
    waiting_.resize(waiting_.size() - gone.size());
    for (Bidder& bidder : waiting_) --bidder.patience;
    new_bidders_ = 0;
    ++rounds_held_;
    if (holds_its_last_auction_) return;
    const Time length = market_->round_length;
    if (!market_->rounds && !next_bidder_ && horizon_.skips_rounds_after(now_)) {
        waiting_.resize(0);
        events_.schedule({auction_after(horizon_.end(), length), Event::Kind::auction});
    } else if (!length.is_zero()) {
        events_.schedule({now_ + length, Event::Kind::auction});
    }
}

Bidder Venue::with_its_reserve(Bidder bidder) const {
    if (market_->reserve_per_volume > 0)
        bidder.request.reserve = price_of_volume(market_->reserve_per_volume, bidder);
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
    if (!market_->rounds) horizon_.cover(*next_bidder_, round_number());
    waiting_.add(with_its_reserve(std::move(*next_bidder_)));
    // Bidders that arrive at the same moment share one auction.
    if (new_bidders_++ == 0 && market_->round_length.is_zero())
        events_.schedule({now_, Event::Kind::auction});
    expect_next_bidder();
}

void Venue::report_disruptions(RunObserver* observer) {
    for (const Disruption& disruption : flows_.disruptions()) {
        if (observer != nullptr) observer->on_disruption(*this, disruption);
    }
    flows_.disruptions().clear();
}

void Venue::report_past_stretches(RunObserver* observer) {
    for (const HeldStretch& held : flows_.past_stretches()) {
        if (observer != nullptr) observer->on_hold(held);
    }
    flows_.past_stretches().clear();
}

} // namespace bidwidth
