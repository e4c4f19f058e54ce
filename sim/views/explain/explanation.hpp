#pragma once

#include "algorithms/core/story.hpp"
#include "sim/mechanisms/critical_value.hpp"
#include "sim/formats/text/fields.hpp"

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
    for (const Award& award : std::span{allocation}.first(std::min(most, allocation.size())))
        chosen[award.bidder] = true;
    return chosen;
}

} // namespace bidwidth
