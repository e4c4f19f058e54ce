#pragma once

#include "sim/model/records.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

struct WinnerRow {
    std::string mechanism; ///< may be empty in all rows
    std::string bidder;
    Money value = 0;
    std::optional<Money> payment;
    std::string prize;
    RoundNumber round = 1;
};

std::string winner_table(const std::vector<WinnerRow>& rows, const MarketFacts& market);

/// What a winner got in a one-shot market: its slot, its edge, its bin or its goods.
std::string prize_text(const BidRecord& bid);

bool has_few_bidders(const Scenario& scenario);

/// Gathers the winners of runs that have few enough bidders to list.
class WinnerList {
public:
    /// The scenario must outlive the list. Unless `is_open`, the list ignores all bids.
    WinnerList(const Scenario& scenario, bool is_open);

    bool is_open() const { return is_open_; }
    void add(std::string_view mechanism, const BidRecord& bid);
    /// The table of winners. Empty if there were too many bidders, or no winner.
    std::string text() const;

private:
    const Scenario* scenario_;
    bool is_open_;
    std::vector<WinnerRow> rows_;
};

} // namespace bidwidth
