#pragma once

#include "sim/audit/audit.hpp"
#include "sim/model/dimensions.hpp"
#include "sim/model/records.hpp"
#include "sim/scenario/scenario_reader.hpp"

namespace bidwidth {

// What the audits of all markets share.

/// The outcome of a bid. Its utility is measured against the bidder's true request.
struct BidOutcome {
    bool won = false;
    Money payment = 0;
    Money utility = 0;
};

/// Empty if the mechanism withheld its payments.
using OutcomeFinder = std::function<std::optional<BidOutcome>()>;

struct Lie {
    Value entry; ///< the false bid, as an entry of a scenario's `bidders`
    Dimensions misstated;
    bool is_stronger = false; ///< It asks for less or offers more, so a winner must still win.
    OutcomeFinder outcome{};
    std::function<Value()> replay{};
};

/// A bidder whose lies are tried.
struct AuditedBidder {
    RoundNumber round = 1;
    Value entry;
    Money bid = 0;
    BidOutcome honest;
    bool spans_rounds = false; ///< Later rounds count too, but the claim covers only one.
    bool is_thread_safe = true;
    bool may_meet_failures = false; ///< The utilities here ignore failures.
};

/// Calls `find`. Counts an undecided try if there is no outcome, or the mechanism refuses.
std::optional<BidOutcome> outcome_by(const OutcomeFinder& find, AuditReport& report);

/// Tries the lies, and keeps the most profitable in the report. Ties go to the first, so list
/// simple lies first.
void judge(const AuditedBidder& bidder, std::vector<Lie> lies, AuditReport& report);

/// Other values or costs to declare, around the bid and around its payment.
std::vector<Money> other_bids_than(Money bid, Money payment);
/// A lie about a request is also tried with the bid made stronger by this factor.
inline constexpr double stronger_bid_factor = 3;

/// A sorted random sample of at most `most` positions below `count`.
std::vector<std::size_t> sample_of(std::size_t count, std::size_t most, Random& random);

void try_lies_on_a_network(const LoadedScenario& loaded, const Mechanism& mechanism,
                           const AuditScope& scope, AuditReport& report);
void try_lies_in_one_auction(const LoadedScenario& loaded, const Mechanism& mechanism,
                             const AuditScope& scope, AuditReport& report);

struct NetworkLie {
    Bidder declared;
    Dimensions misstated{};
    bool is_stronger = false;   ///< it asks for less or offers more
    RoundCount rounds_away = 0; ///< rounds that it skips before it first bids
};

/// Lies about the value, and about each part of the request, both alone and with a higher value.
std::vector<NetworkLie> lies_about_the_bid(const Bidder& truth, Money payment,
                                           const NetworkMarket& market);
/// Less patience and later arrivals. `start` is the time of the bidder's true first auction.
std::vector<NetworkLie> lies_about_timing(const Bidder& truth, Time start, Time round_length);

/// False if the lie asks for too little demand, duration or protection to meet the true request.
bool may_be_of_use(const Bidder& declared, const Bidder& truth);
/// Whether what was won with the lie meets the bidder's true request, within its true window.
bool is_of_use(const NetworkMarket& market, const Award& award, const Bidder& declared,
               const Bidder& truth);

/// The new bidders of each round that has any, up to round `last` or until `enough` bidders have
/// arrived.
std::map<RoundNumber, ListedBidders> first_bidders(const Scenario& scenario, RoundNumber last,
                                                   std::size_t enough);

/// The bidder as an entry of a scenario's `bidders`.
Value entry_of(Bidder bidder, const NetworkMarket& market);

/// A scenario of the run until round `last`, with its bidders listed and one of them lying.
Value replay_of(const LoadedScenario& loaded, const Mechanism& mechanism, const NetworkLie& lie,
                RoundNumber last);

/// Lies about the bidder's value or cost, about its request, and about both.
std::vector<Lie> one_shot_lies_of(const Value& entry, const OneShotMarket& market, Money payment);

/// What the bidder truly gains from the outcome of what it declared. A buyer gets nothing from an
/// award that does not meet its true request. A supplier that cannot deliver is not paid.
Money utility_of(const Value& truth, const Value& declared, Market market,
                 const BidRecord& outcome);

} // namespace bidwidth
