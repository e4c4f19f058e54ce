#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/engine/network/flows.hpp"
#include "sim/engine/network/workload.hpp"

namespace bidwidth {

/// The network of one run, with its flows, its failures and the bidders that wait. It keeps no
/// accounts. A copy carries on by itself, and meets the same bidders and failures.
class Venue {
public:
    /// Told what happens between auctions.
    struct Observer {
        std::function<void(Time)> before_time_passes = [](Time) -> void {};
        std::function<void(const Disruption&)> after_disruption = [](const Disruption&) -> void {};
    };

    /// The market must outlive it.
    Venue(const NetworkMarket& market, Seed seed);

    /// Whether the run ends here: after `rounds`, or else once the last bidder has left.
    bool is_over() const;
    /// Goes on to the next auction. False if the scenario has no more.
    bool advance(const Observer& observer);
    bool advance() { return advance({}); }
    /// Flows still leave after the last auction, but nothing else happens.
    void let_the_last_round_run_out(const Observer& observer);

    /// The auction that is due. It refers to this venue.
    Round round() const;
    /// Takes a bidder out of it, puts one in last, or changes one.
    void withdraw(BidderId bidder);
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
    /// The last so many of those that wait have not bid before.
    Count new_bidders() const { return new_bidders_; }
    bool expects_bidders() const { return next_bidder_.has_value(); }
    const Flows& flows() const { return flows_; }
    const LinkHealth& health() const { return health_; }

private:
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
};

} // namespace bidwidth
