#pragma once

// What the audits of all markets share.

#include "sim/audit/audit.hpp"

namespace bidwidth {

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

} // namespace bidwidth
