#pragma once

#include "algorithms/core/story.hpp"
#include "sim/formats/text/fields.hpp"
#include "sim/mechanisms/payments.hpp"
#include "sim/plugin/catalogue.hpp"

namespace bidwidth {

struct Question {
    std::optional<Field> round{};
    std::optional<Field> bidder{};
    std::size_t most_steps = 0;                        ///< also limits the winners that are listed
    ProgressListener progress = [](double) -> void {}; ///< on the way to the round
    std::size_t most_rivals = 3;                       ///< of each iteration
    std::string absent{}; ///< on a network: a bidder of the round to leave out of it
};

/// One auction, in the names that users know.
struct Explanation {
    struct Bid {
        std::string name;
        std::string wants; ///< as in "400 Mb/s"; may be empty
        Money value = 0;
        Bandwidth demand{}; ///< on a network
        std::vector<NodeId> terminals{};
    };
    /// What a winner got.
    struct Prize {
        BidderId bidder;
        Money value = 0;
        std::string text;
        std::vector<std::string> parts; ///< link ids, goods or a bin
        std::optional<Money> payment{};
        Route links{};                   ///< on a network
        std::vector<HoldRecord> holds{}; ///< on a calendar
    };
    struct Place {
        std::string name;
        std::string text; ///< with its ends, if it is a link
        bool is_up = true;
    };
    struct Obstacle {
        LinkId link;
        std::string state; ///< as in "200 Mb/s left"
    };
    /// What one link adds to a posted price.
    struct QuotePart {
        LinkId link;
        Money price = 0;
        std::string dearest_time{}; ///< as in "from 8 to 9"
        Fraction booked_share = 0;  ///< at that time
    };
    /// What happened to the bidder that was asked about, and why.
    struct Account {
        BidderId bidder;
        std::optional<Prize> prize{}; ///< if it won
        CriticalValue critical{};
        std::optional<Story::Threshold> threshold{};
        std::vector<Story::Threshold> without_it{}; ///< the value needed to win each iteration
        bool pays_over_its_window = false;
        Reason reason = Reason::none;
        std::string obstacle_lead{}; ///< the sentence that introduces the obstacles
        std::vector<Obstacle> obstacles{};
        std::vector<BidderId> displaced{}; ///< winners that a just-winning bid would displace
        std::optional<Prize> offer{};      ///< under a tariff: the plan that it was quoted for
        std::vector<QuotePart> quote{};    ///< the dearest link first
        std::string other_rounds{};        ///< a sentence on its other rounds, if any
    };

    /// A winner of the textbook FPTAS that loses with a higher bid.
    struct LosingRaise {
        BidderId bidder;
        Money bid = 0;
        Story::Rounding rounding;
    };

    Mechanism mechanism;
    MarketFacts market;
    std::string place;
    RoundNumber round = 1;
    std::optional<Time> time{};
    std::string date{}; ///< of that time, if the scenario has dates
    bool is_on_a_calendar = false;
    std::optional<Bandwidth> max_demand{};
    bool is_feasible = true;
    IdVector<BidderId, Bid> bids{};
    IdVector<LinkId, Place> places{}; ///< links or goods; on a calendar, the links come first
    Story story{};
    std::vector<Prize> step_prizes{}; ///< one for each of the story's steps that has an award
    Count winner_count = 0;
    std::vector<Prize> winners{}; ///< only the first `most_steps`
    std::optional<Account> account{};
    std::optional<LosingRaise> losing_raise{};

    /// Whether the bidder that was asked about lost with room to spare, because the auction
    /// stopped.
    bool lost_to_the_stop_test() const {
        return account && !account->prize && account->obstacles.empty() && !story.steps.empty() &&
               story.steps.back().stops &&
               (account->reason == Reason::not_chosen || account->reason == Reason::outbid);
    }
};

/// Throws InputError for a round or a bidder that the run does not have.
Explanation explain_network(const Scenario& scenario, const Mechanism& mechanism,
                            const Question& question);
Explanation explain_one_shot(const Scenario& scenario, const Mechanism& mechanism,
                             const Question& question);

/// Marks the first `most` winners, whose payments are to be shown.
inline IdVector<BidderId, bool> first_winners(const Allocation& allocation, std::size_t bidders,
                                              std::size_t most) {
    IdVector<BidderId, bool> chosen(bidders);
    for (const Award& award : first_of(allocation, most)) chosen[award.bidder] = true;
    return chosen;
}

/// Chooses among the scenario's mechanisms. It prefers a plug-in, then a truthful mechanism, then
/// one with a trace.
Mechanism mechanism_to_explain(const Scenario& scenario, const Catalogue& catalogue);

/// Reads a number or `all`. The default is higher for output that a program reads.
std::size_t read_most_steps(const std::optional<Field>& given, bool is_for_a_program);

/// Throws InputError for a round or a bidder that the run does not have, or a Refusal.
Explanation explain(const Scenario& scenario, const Mechanism& mechanism, const Question& question);

std::string explanation_text(const Explanation& explanation);
/// docs/explain.md has the keys.
std::string explanation_json(const Explanation& explanation);

/// One iteration in a sentence. The report's map uses it too.
std::string choice_text(const Explanation& explanation, const Story::Step& step,
                        const Explanation::Prize& prize);
/// As in "stop test: 4.8 is below 14.8, so it goes on".
std::string stop_test_text(const Story::Step& step, WideFloat limit);
/// The scales of an FPTAS and its rounded bids, as tables. Empty for any other mechanism.
std::string roundings_text(const Explanation& explanation);
/// To at least four digits, also beyond a double's range.
std::string price_text(WideFloat price);

// The parts of an explanation that differ with bookings, where a good is one link in a time slot.

/// Adds a place for each good whose price moves in the story, and lets the moves refer to those.
void name_the_goods(const NetworkMarket& market, const Round& round, Explanation& explanation);

/// Adds the times and routes of a schedule to a prize.
void add_schedule(const NetworkMarket& market, const Round& round, const Schedule& schedule,
                  Explanation::Prize& prize);

/// Names the links that kept a loser out.
void add_obstacles(const NetworkMarket& market, const Round& round, const Sale& sale,
                   Explanation::Account& account);

/// Each link's part of a winner's payment under a tariff, the largest first.
std::vector<Explanation::QuotePart> quote_by_link(const NetworkMarket& market, const Sale& sale,
                                                  BidderId bidder, Bandwidth demand);

} // namespace bidwidth
