#pragma once

#include "sim/accounts/bound/hindsight.hpp"
#include "sim/accounts/group_accounts.hpp"
#include "sim/accounts/loss_reasons.hpp"
#include "sim/accounts/meters.hpp"
#include "sim/accounts/price_book.hpp"
#include "sim/engine/venue.hpp"
#include "sim/model/run_summary.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// The bidders that no route of the empty network is wide enough for.
struct TooWide {
    Count bidders = 0;
    Money value = 0;
    std::optional<Bidder> highest{};
    std::vector<LinkId> links{}; ///< the links too narrow for the highest bid
};

struct NetworkResult {
    RunTotals totals;
    std::size_t scheduled_events_left = 0;
    Count bidders_above_the_cap = 0;   ///< These counts leave out the warm-up.
    Count bidders_without_a_route = 0; ///< even with every link up and empty
    Count bidders_beyond_service = 0;  ///< they have routes, but none that meets their service
    TooWide too_wide;
    Count bidders_too_late = 0; ///< too little of their window was left at their auction
    Count bidders_without_the_forecast = 0;
    bool may_have_missed_a_plan = false;
    Count winners_overcharged = 0;  ///< A plug-in charged them more than their bids.
    std::string plugin_fingerprint; ///< when the run began
    bool bidders_left = false;
    bool saw_a_patient_bidder = false;
    bool saw_a_lasting_flow = false; ///< one that was still there at a later auction
    bool saw_a_bid_below_the_reserve = false;
    RoundCount rounds_held = 0; ///< including the warm-up
};

/// Observes a run on a network, adds up its figures, and hands its records to a log. A copy
/// follows a copy of the run.
class Accounts final : public RunObserver {
public:
    /// The arguments must outlive the accounts.
    Accounts(const Scenario& scenario, const Mechanism& mechanism, const Hindsight& hindsight,
             RunLog& log);

    void log_to(RunLog& log) { log_ = &log; }
    /// Complete once the run has ended.
    const NetworkResult& result() const { return result_; }

    void on_time_passing(const Venue& venue, Time until) override;
    void on_disruption(const Venue& venue, const Disruption& disruption) override;
    void on_hold(const HeldStretch& held) override;
    void on_auction_due(const Venue& venue) override;
    void on_sale(const Venue& venue, const Sale& sale) override;
    void on_round_closed(const Venue& venue, const Sale& sale) override;
    void on_end(const Venue& venue) override;

private:
    struct LinkState {
        Bandwidth load;
        bool is_up = true;

        bool operator==(const LinkState&) const = default;
    };

    bool is_counted(RoundNumber round) const { return round > settings_->warmup; }
    /// What a loser pays: 0, or nothing known if the round has no payments.
    std::optional<Money> no_charge() const;
    void open_round(RoundNumber round);
    Bound bound_on_residual_capacity(const Venue& venue) const;
    void log_bids(const Venue& venue, const Sale& sale) const;
    /// After the sale. Bookings start and end within a round, so for them it is the round's mean.
    const LinkBandwidths& loads_of(const Venue& venue);
    void log_links(const Venue& venue, const LinkBandwidths& loads);
    void log_prices(const Round& round, const Sale& sale);
    void add_up_the_round(const Venue& venue, const Sale& sale);
    void close_the_groups();
    void carry_over(const Bidder& winner, RoundNumber round, Money welfare);
    void count_if_unservable(const Bidder& bidder, const Auction& auction);
    void count_as_too_wide(const Bidder& bidder);

    const Topology* topology_;
    const Settings* settings_;
    const Mechanism* mechanism_;
    const Hindsight* hindsight_;
    RunLog* log_;
    /// Empty if every bid within max_demand fits the empty network.
    std::optional<Widths> widths_when_empty_;
    SampledFlows sampled_flows_;
    GroupAccounts groups_;
    UtilizationMeter meter_;
    PriceBook prices_;
    bool cap_is_from_bids_;
    WarmUp warm_up_;
    TimeAverage load_;
    LinkBandwidths mean_loads_;
    IdVector<LinkId, LinkState> logged_links_; ///< as their last rows show them
    RoundRecord round_;                        ///< the one that the next auction will close
    NetworkResult result_;
};

} // namespace bidwidth
