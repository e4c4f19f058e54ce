#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/engine/network/flows.hpp"
#include "sim/engine/network/workload.hpp"

namespace bidwidth {

/// The network of one run, with its flows, its failures and the bidders that wait. It keeps no
/// accounts. A copy carries on by itself, and meets the same bidders and failures.
class Venue {
public:
    /// Told what happens between auctions. Either function may be empty.
    struct Observer {
        std::function<void(Time)> before_time_passes;
        std::function<void(const Disruption&)> after_disruption;
    };

    /// The market must outlive it.
    Venue(const NetworkMarket& market, Seed seed);

    /// Goes on to the next auction. False after `rounds`, or else once the last bidder has left.
    bool advance(const Observer& observer);
    /// Flows still leave after the last auction, but nothing else happens.
    void let_the_last_round_run_out(const Observer& observer);

    /// The auction that is due. It refers to this venue.
    Round round() const;
    /// Takes a bidder out of it. The run then no longer ends for lack of bidders, since that one
    /// may be put back.
    void withdraw(BidderId bidder);
    /// As the last in order.
    BidderId add(Bidder bidder) { return waiting_.add(with_its_reserve(std::move(bidder))); }
    void replace(BidderId id, Bidder bidder) { waiting_[id] = with_its_reserve(std::move(bidder)); }
    void admit(const Allocation& allocation);
    /// Ends the auction. Only patient losers stay.
    void dismiss(const Allocation& allocation);
    void settle(const Allocation& allocation) {
        admit(allocation);
        dismiss(allocation);
    }

    Time now() const { return now_; }
    /// That of the auction that is due, or else of the next.
    RoundNumber round_number() const { return rounds_held_ + 1; }
    const IdVector<BidderId, Bidder>& waiting() const { return waiting_; }
    /// `nobody` if no bidder of that name waits.
    BidderId find(std::string_view name) const;
    /// The last so many of those that wait have not bid before.
    Count new_bidders() const { return new_bidders_; }
    bool expects_bidders() const { return next_bidder_.has_value(); }
    const Flows& flows() const { return flows_; }
    const LinkHealth& health() const { return health_; }

private:
    bool is_over() const;
    Bidder with_its_reserve(Bidder bidder) const;
    void pass_time_to(Time time, const Observer& observer);
    void expect_next_bidder();
    void receive_bidder();
    void change_links(const Observer& observer);

    const NetworkMarket* market_;
    Workload workload_;
    LinkHealth health_;
    Flows flows_;
    EventQueue events_;
    Time now_;
    RoundCount rounds_held_ = 0;
    std::optional<Bidder> next_bidder_;
    IdVector<BidderId, Bidder> waiting_; ///< in order of arrival
    Count new_bidders_ = 0;
    bool misses_a_bidder_ = false;
};

} // namespace bidwidth
