#pragma once

#include "algorithms/core/allocation.hpp"
#include "algorithms/core/quantities.hpp"
#include "sim/model/money_sum.hpp"
#include "sim/model/sampling_error.hpp"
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

/// What became of a flow that a failure hit. Only a protected one survives, on its other path.
enum class Fate : std::uint8_t { dropped, rerouted, survived, new_backup };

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
    std::string demand; ///< a number, in the market's unit
    Money value = 0;
    std::optional<Money> payment;
    std::vector<std::string> route;
    std::string reason;
    std::vector<std::string> terminals;
    std::string start; ///< of a job's slot; like the next two a number, or empty
    std::string finish;
    std::string release;
    std::string arrival; ///< on a network; numbers like the next two
    std::string duration;
    std::string patience;   ///< what it has left
    std::size_t option = 0; ///< which of its offers or bins it got
    std::string delay;      ///< of the route, in ms; a number like the next, or empty
    std::string max_delay;
    std::vector<std::string> backup_route;
    std::optional<bool> is_protected; ///< on a network, like the next two
    Route links;                      ///< with the backup
    std::vector<NodeId> ends;
};

struct LinkRecord {
    RoundNumber round = 0;
    std::string link;
    std::string from;
    std::string to;
    std::string capacity; ///< a number, in the market's unit
    std::string load;
    Fraction utilization = 0;
    bool up = true;
};

/// One flow that a failure hit.
struct DisruptionRecord {
    RoundNumber round = 0; ///< the next one
    Time time;
    std::string bidder;
    std::string link;
    std::vector<std::string> new_route; ///< empty if it was dropped
    Money lost_value = 0;
    std::optional<Money> lost_payment;
    double stands_for = 1; ///< so many winners, if its payment is one of a sample
    Fate fate = Fate::dropped;
    bool is_protected = false;
    std::vector<std::string> backup_route{};
    std::string delay{}; ///< of the new route, in ms, or empty
};

/// One link, or one direction of it, under the hindsight bound.
struct UpgradeRecord {
    std::string link;
    std::string from;
    std::string to;
    Bandwidth capacity;
    std::optional<MoneyPerMbps> shadow_price; ///< empty if time_limit cut the bound short
};

struct Auction;

/// Receives a run as it goes, so that a long one needs no more memory than a short one.
class RunLog {
public:
    RunLog() = default;
    RunLog(const RunLog&) = delete;
    RunLog(RunLog&&) = delete;
    RunLog& operator=(const RunLog&) = delete;
    RunLog& operator=(RunLog&&) = delete;
    virtual ~RunLog() = default;

    /// If not, the run saves the work of making bid, link and disruption records.
    virtual bool wants_details() const { return false; }
    /// If not, it saves the work of each round's `upper_bound`.
    virtual bool wants_round_bounds() const { return false; }
    /// On a network, before the round's records.
    virtual void add(const Auction& /*auction*/) {}
    virtual void add(const RoundRecord& /*round*/) {}
    virtual void add(const BidRecord& /*bid*/) {}
    virtual void add(const LinkRecord& /*link*/) {}
    virtual void add(const DisruptionRecord& /*disruption*/) {}
    virtual void add(const UpgradeRecord& /*link*/) {}
};

} // namespace bidwidth
