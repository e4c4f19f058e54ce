#pragma once

#include "sim/engine/flows.hpp"
#include "sim/engine/horizon.hpp"
#include "sim/engine/workload.hpp"
#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {

class Venue;

/// Receives a run's events in time order.
class RunObserver {
public:
    RunObserver() = default;
    RunObserver(const RunObserver&) = default;
    RunObserver(RunObserver&&) = default;
    RunObserver& operator=(const RunObserver&) = default;
    RunObserver& operator=(RunObserver&&) = default;
    virtual ~RunObserver() = default;

    /// The venue's state does not change before `until`.
    virtual void on_time_passing(const Venue& venue, Time until) = 0;
    virtual void on_disruption(const Venue& venue, const Disruption& disruption) = 0;
    virtual void on_hold(const HeldStretch& held) = 0;
    virtual void on_auction_due(const Venue& venue) = 0;
    /// The winners have been admitted, and the auction's bidders have not left yet.
    virtual void on_sale(const Venue& venue, const Sale& sale) = 0;
    /// After the sale, and after the losses that are counted at a run's last auction.
    virtual void on_round_closed(const Venue& venue, const Sale& sale) = 0;
    virtual void on_end(const Venue& venue) = 0;
};

/// The network of one run, with its flows, its failures and the bidders that wait. It keeps no
/// accounts. A copy continues independently, and meets the same bidders and failures.
class Venue {
public:
    /// The market must outlive this object.
    Venue(const NetworkMarket& market, Seed seed);

    /// Goes on to the next auction. False after `rounds`, or else at the horizon.
    bool advance(RunObserver* observer = nullptr);
    /// Flows still start and leave after the last auction, but nothing else happens.
    void let_the_last_round_run_out(RunObserver* observer);

    /// The auction that is due. Admitting its winners does not change it.
    const Auction& auction() const { return auction_; }
    /// A view of that auction, which refers to this venue.
    Round round() const;
    /// Takes a bidder out of the auction.
    void withdraw(BidderId bidder);
    /// Adds a bidder to the auction, as the last in the order that breaks ties.
    BidderId add(Bidder bidder);
    void replace(BidderId id, Bidder bidder);

    /// Starts or books the winners' flows. Throws Infeasible for a sale that breaks any rule.
    void admit(const Sale& sale, RunObserver* observer = nullptr);
    /// Ends the auction. Only patient losers stay.
    void dismiss(const Allocation& allocation);

    Time now() const { return now_; }
    /// The number of the auction that is due, or else of the next.
    RoundNumber round_number() const { return rounds_held_ + 1; }
    const IdVector<BidderId, Bidder>& waiting() const { return waiting_; }
    /// `nobody` if no bidder of that name waits.
    BidderId find(std::string_view name) const;
    /// The number of bidders that have not bid before. They are the last in waiting().
    Count new_bidders() const { return new_bidders_; }
    /// The patient bidders that have neither won nor given up.
    /// Whether the auction that is due comes after all bids, and is held only for the accounts.
    bool is_past_all_bids() const {
        return !market_->rounds && !next_bidder_ && now_ > horizon_.last_bid();
    }
    bool expects_bidders() const { return next_bidder_.has_value(); }
    const Flows& flows() const { return flows_; }
    const LinkHealth& health() const { return health_; }

private:
    Scene scene() { return {health_, events_, now_}; }
    bool is_the_last_auction() const;
    void open_the_auction(RunObserver* observer);
    Bidder with_its_reserve(Bidder bidder) const;
    void pass_time_to(Time time, RunObserver* observer);
    void list_requests();
    void list_windows();
    void expect_next_bidder();
    void receive_bidder();
    void report_disruptions(RunObserver* observer);
    void report_past_stretches(RunObserver* observer);

    const NetworkMarket* market_;
    Workload workload_;
    LinkHealth health_;
    Flows flows_;
    EventQueue events_;
    Time now_;
    RoundCount rounds_held_ = 0;
    std::optional<Bidder> next_bidder_;
    IdVector<BidderId, Bidder> waiting_; ///< in order of arrival
    Auction auction_;
    Windows windows_; ///< with bookings, one for each waiting bidder
    Count new_bidders_ = 0;
    Horizon horizon_;
    bool holds_its_last_auction_ = false;
};

} // namespace bidwidth
