#include "sim/engine/venue.hpp"

#include "sim/model/printable.hpp"

namespace bidwidth {

Venue::Venue(const NetworkMarket& market, Seed seed)
    : market_{&market}, workload_{make_workload(market, seed)}, health_{market, seed},
      flows_{market},
      auction_{&market.topology.network, {}, {}, market.max_demand, market.reserve, market.trees} {
    expect_next_bidder();
    events_.schedule({health_.next_change(), Event::Kind::link_changes});
    if (!market.round_length.is_zero()) events_.schedule({Time{}, Event::Kind::auction});
}

bool Venue::is_over() const {
    if (rounds_held_ == market_->rounds) return true;
    if (next_bidder_) return false;
    return market_->round_length.is_zero() ||
           (!market_->rounds && rounds_held_ > 0 && waiting_.empty() && !has_withdrawn_a_bidder_ &&
            !has_unfinished_bookings());
}

/// Nothing fails after the last auction, so where links can fail, one is held after the bookings.
bool Venue::has_unfinished_bookings() const {
    const Bookings* const bookings = flows_.bookings();
    return bookings != nullptr &&
           bookings->last_event() >
               (market_->failures.empty() ? now_ + market_->round_length : now_);
}

bool Venue::advance(RunObserver* observer) {
    throw_if_cancelled();
    if (is_over()) return false;
    while (!events_.empty()) {
        const Event event = events_.pop();
        pass_time_to(event.time, observer);
        switch (event.kind) {
        case Event::Kind::departure: flows_.release(event.flow); break;
        case Event::Kind::link_changes: change_links(observer); break;
        case Event::Kind::start:
            if (flows_.start(event.flow, health_)) report(flows_.recover(health_, now_), observer);
            break;
        case Event::Kind::arrival: receive_bidder(); break;
        case Event::Kind::auction:
            flows_.list_available(health_, auction_.available);
            list_requests();
            report_past_stretches(observer);
            if (observer != nullptr) observer->on_auction_due(*this);
            return true;
        }
    }
    return false;
}

void Venue::let_the_last_round_run_out(RunObserver* observer) {
    const Bookings* const bookings = flows_.bookings();
    Time end = now_ + market_->round_length;
    if (bookings != nullptr && !market_->rounds && bookings->empty() && auction_.requests.empty())
        end = now_; // this auction only closed the accounts
    while (!events_.empty()) {
        const Event event = events_.pop();
        if (event.time >= end) break;
        if (event.kind != Event::Kind::departure && event.kind != Event::Kind::start) continue;
        pass_time_to(event.time, observer);
        if (event.kind == Event::Kind::departure) flows_.release(event.flow);
        if (event.kind == Event::Kind::start) flows_.start(event.flow, health_);
    }
    pass_time_to(end, observer);
    if (bookings == nullptr || observer == nullptr) return;
    report_past_stretches(observer);
    for (const HeldStretch& held : bookings->unfinished_stretches()) observer->on_hold(held);
}

Round Venue::round() const {
    return {.auction = auction_,
            .bidders = waiting_,
            .loads = flows_.loads(),
            .time = now_,
            .length = market_->round_length,
            .number = round_number(),
            .topology = &market_->topology,
            .calendar = goods_ ? &flows_.bookings()->calendar() : nullptr,
            .goods = goods(),
            .flows = &flows_,
            .market = market_};
}

void Venue::list_requests() {
    auction_.requests.resize(waiting_.size());
    for (const BidderId bidder : waiting_.ids())
        auction_.requests[bidder] = waiting_[bidder].request;
    list_goods();
}

void Venue::list_goods() {
    if (flows_.bookings() == nullptr) return;
    const RoundIndex now = now_.ticks() / market_->round_length.ticks();
    Windows windows;
    for (const Bidder& bidder : waiting_) {
        const Window window = windows[windows.add(window_of(bidder, market_->round_length))];
        if (const std::string fault =
                why_it_is_beyond_the_limits(window, now, auction_.available.size());
            !fault.empty())
            throw Refusal{"bad_booking", "the bidder {} {}", in_quotes(bidder.name), fault};
    }
    try {
        goods_.emplace(flows_.bookings()->calendar(), now, auction_.available, std::move(windows));
    } catch (const TooManyGoods&) {
        throw Refusal{"limit",
                      "the bids of round {} need more than the limit of {} distinct "
                      "(link, round) pairs; raise round_length",
                      round_number(), CalendarGoods::most_goods};
    }
}

BidderId Venue::find(std::string_view name) const {
    const auto found = std::ranges::find(waiting_, name, &Bidder::name);
    return found == waiting_.end() ? nobody : static_cast<BidderId>(found - waiting_.begin());
}

void Venue::withdraw(BidderId bidder) {
    has_withdrawn_a_bidder_ = true;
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
    list_goods();
    return id;
}

void Venue::replace(BidderId id, Bidder bidder) {
    waiting_[id] = with_its_reserve(std::move(bidder));
    auction_.requests[id] = waiting_[id].request;
    list_goods();
}

void Venue::admit(const Sale& sale) {
    const Allocation& allocation = sale.allocation;
    IdVector<BidderId, bool> has_won(allocation.size() > 1 ? waiting_.size() : 0);
    for (const Award& award : allocation) {
        if (index_of(award.bidder) >= waiting_.size()) throw Infeasible{"a winner did not bid"};
        if (!has_won.empty() && has_won[award.bidder]) throw Infeasible{"a bidder won twice"};
        if (!has_won.empty()) has_won[award.bidder] = true;
        if (goods_) {
            if (sale.schedules.size() != waiting_.size())
                throw Infeasible{"a winner has no schedule"};
            book(award, sale.schedules[award.bidder]);
            continue;
        }
        const Bidder& winner = waiting_[award.bidder];
        const FlowId flow =
            flows_.admit({winner, award.route, award.payment, now_, round_number()}, health_);
        events_.schedule({now_ + winner.duration, Event::Kind::departure, flow});
    }
}

void Venue::book(const Award& award, const Schedule& schedule) {
    const std::vector<TimedStretch> stretches = times_of(schedule, goods_->window_of(award.bidder));
    const FlowId flow = flows_.book(
        {waiting_[award.bidder], {}, award.payment, now_, round_number()}, stretches, health_);
    for (const TimedStretch& stretch : stretches) {
        if (stretch.start == now_) {
            flows_.start(flow, health_);
        } else {
            events_.schedule({stretch.start, Event::Kind::start, flow});
        }
        events_.schedule({stretch.finish, Event::Kind::departure, flow});
    }
}

void Venue::dismiss(const Allocation& allocation) {
    for (const Award& award : allocation) waiting_[award.bidder].patience = 0;
    const auto gone = std::ranges::remove(waiting_, 0U, &Bidder::patience);
    waiting_.resize(waiting_.size() - gone.size());
    for (Bidder& bidder : waiting_) --bidder.patience;
    new_bidders_ = 0;
    ++rounds_held_;
    if (!market_->round_length.is_zero())
        events_.schedule({now_ + market_->round_length, Event::Kind::auction});
}

Bidder Venue::with_its_reserve(Bidder bidder) const {
    if (market_->reserve_per_volume > 0)
        bidder.request.reserve = price_of_volume(market_->reserve_per_volume, bidder);
    return bidder;
}

void Venue::pass_time_to(Time time, RunObserver* observer) {
    if (observer != nullptr) observer->on_time_passing(*this, time);
    now_ = time;
    flows_.pass_time_to(time);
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
    report(any_failure ? flows_.recover(health_, now_) : flows_.restore_backups(health_), observer);
}

void Venue::report(const std::vector<Disruption>& disruptions, RunObserver* observer) const {
    if (observer == nullptr) return;
    for (const Disruption& disruption : disruptions) observer->on_disruption(*this, disruption);
}

void Venue::report_past_stretches(RunObserver* observer) {
    if (flows_.bookings() == nullptr) return;
    for (const HeldStretch& held : flows_.take_past_stretches()) {
        if (observer != nullptr) observer->on_hold(held);
    }
}

} // namespace bidwidth
