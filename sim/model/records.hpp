#pragma once

#include "algorithms/core/allocation.hpp"
#include "algorithms/core/quantities.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/groups.hpp"
#include "sim/model/network_market.hpp"
#include "sim/model/reason.hpp"
#include "sim/model/sums.hpp"
#include "sim/model/time.hpp"

#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace bidwidth {

// What a run reports. An empty optional is a figure that was not computed.

using RoundNumber = std::uint64_t;
using Count = std::uint64_t;
using Fraction = double;
using Seconds = std::chrono::duration<double>;

/// The time spent in a mechanism.
struct SaleTime {
    Seconds total{};
    Seconds in_payments{}; ///< a part of the total
};

/// What became of a flow that a failure hit. Only a protected flow survives, on its other path,
/// and only a booking pauses.
enum class Fate : std::uint8_t { dropped, rerouted, survived, new_backup, paused, resumed };

struct DisruptionRecord;

/// What failures did to flows.
struct Damage {
    Count rerouted = 0;
    Count dropped = 0;
    Money lost_value = 0;
    std::optional<Money> lost_payment;
    Count survived = 0;
    Money lost_value_protected = 0;
    Money lost_value_unprotected = 0;

    void add(const DisruptionRecord& hit);
};

struct RoundRecord {
    RoundNumber round = 0;
    Time time;
    Count bidders = 0;
    Count new_bidders = 0; ///< those that have not bid before
    Count winners = 0;
    MoneySum welfare;
    MoneySum protected_welfare; ///< the part of it that went to protected bidders
    std::optional<Money> revenue;
    SamplingError revenue_error;
    std::optional<Fraction> mean_utilization;
    std::optional<Fraction> max_utilization;
    std::optional<Money> upper_bound;
    std::optional<double> guarantee; ///< the proved worst case of optimum over welfare
    std::optional<Count> narrow_links;
    std::optional<double> oracle_factor;
    std::optional<double> gap; ///< from a solver: how much more the optimum may be worth
    bool payments_withheld = false;
    bool sale_cut_short = false;  ///< by time_limit
    bool bound_cut_short = false; ///< by time_limit
    bool feasible = true;         ///< if not, a reverse auction has no cost
    Damage damage;                ///< since the round before
    SaleTime time_in_mechanism{};
};

struct BidRecord {
    RoundNumber round = 0;
    std::string bidder;
    bool won = false;
    std::optional<MarketAmount> demand;
    Money value = 0;
    std::optional<Money> payment;
    std::optional<double> payment_weight; ///< in a sample, the number of winners it represents
    Reason reason = Reason::none;
    std::vector<std::string> terminals;
    std::vector<std::string> route; ///< the links, the goods or the bin that it won

    // On a network.
    std::optional<Bidder> declared; ///< with the patience that it has left
    Route links;                    ///< of the route and its backup
    std::vector<std::string> backup_route;
    std::optional<Delay> delay;
    Schedule stretches; ///< what a booking won; the route is that of the first

    // In the other markets.
    std::size_t option = 0;            ///< which of its offers or bins it got
    std::optional<MarketAmount> start; ///< of a job's slot
    std::optional<MarketAmount> finish;
    std::optional<MarketAmount> release; ///< when the job is handed back
};

struct LinkRecord {
    RoundNumber round = 0;
    std::string link;
    std::string from;
    std::string to;
    MarketAmount capacity;
    MarketAmount load;
    Fraction utilization = 0;
    bool up = true;
    std::optional<MarketAmount> background{}; ///< a part of the load
};

/// One flow that a failure hit.
struct DisruptionRecord {
    RoundNumber round = 0; ///< of the next auction
    Time time;
    std::string bidder;
    std::string link;
    std::vector<std::string> new_route; ///< empty if it was dropped
    Money lost_value = 0;
    std::optional<Money> lost_payment;
    double stands_for = 1; ///< The number of winners that it represents, if payments were sampled.
    Fate fate = Fate::dropped;
    bool is_protected = false;
    std::vector<std::string> backup_route{};
    std::optional<Delay> delay{}; ///< of the new route
};

/// A stretch that a booking has held, up to any failure that moved or dropped it.
struct HoldRecord {
    std::string bidder;
    Time start;
    Time finish;
    std::vector<std::string> route{};
    std::vector<std::string> backup_route{};
    Bandwidth demand{};
    Route links{}; ///< of the route and its backup
};

/// What the flows on one link paid for one period, or for each of many that are alike.
struct PriceRecord {
    RoundNumber round = 0;
    Time time;
    std::string link;
    std::string from;
    std::string to;
    MoneyPerMbps price = 0;
    Money paid = 0; ///< in all these periods
    Count periods = 1;
};

/// One link, or one direction of it, under the hindsight bound.
struct UpgradeRecord {
    std::string link;
    std::string from;
    std::string to;
    Bandwidth capacity;
    std::optional<MoneyPerMbps> shadow_price; ///< empty if time_limit cut the bound short
};

/// What widening one link, or several together, gained.
struct StepRecord {
    std::vector<std::string> links{};
    std::string from{}; ///< Both are empty if the links form no path.
    std::string to{};
    Bandwidth step{};
    Money welfare_gain = 0;
    std::optional<Money> bound_gain{};
};

/// Receives a run as it goes, so that a long one needs no more memory than a short one.
class RunLog : Pinned {
public:
    virtual ~RunLog() = default;

    /// If false, the run saves the work of making records of bids, links, holds and prices.
    virtual bool wants_details() const { return false; }
    /// If false, the run saves the work of each round's `upper_bound`.
    virtual bool wants_round_bounds() const { return false; }
    /// The progress of one auction's payments.
    virtual void payments_done(double /*share*/) {}
    /// Receives each auction on a network, before that round's records.
    virtual void add(const Auction& /*auction*/) {}
    virtual void add(const RoundRecord& /*round*/) {}
    virtual void add(const BidRecord& /*bid*/) {}
    virtual void add(const LinkRecord& /*link*/) {}
    /// The next of the `links` is as it was in the round before. Returns false to get its record.
    virtual bool add_unchanged_link(RoundNumber /*round*/, Count /*links*/) { return false; }
    virtual void add(const DisruptionRecord& /*disruption*/) {}
    virtual void add(const HoldRecord& /*hold*/) {}
    virtual void add(const PriceRecord& /*price*/) {}
    virtual void add(const UpgradeRecord& /*link*/) {}
    virtual void add(const GroupRecord& /*group*/) {}
};

} // namespace bidwidth
