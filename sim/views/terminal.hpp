#pragma once

#include "sim/model/records.hpp"
#include "sim/model/scenario.hpp"
#include "sim/results/results.hpp"
#include "sim/views/overview.hpp"

namespace bidwidth {

enum class Verbosity : bool { needed_notes, all_notes };

/// What the commands print: the tables, and then one list of notes for all of them.
std::string terminal_text(const Results& results, Verbosity verbosity = Verbosity::needed_notes);

/// Columns that do not fit the terminal go into further tables, each of which repeats the first.
std::string tables_text(Overview table);

/// `mechanisms` has a name for each row, or none.
std::string winner_table(const std::vector<WinnerRow>& rows, const MarketFacts& market,
                         const std::vector<std::string>& mechanisms = {});

/// What a winner got in a one-shot market: its slot, its edge, its bin or its goods.
std::string prize_text(const BidRecord& bid);

bool has_few_bidders(const Scenario& scenario);

WinnerRow winner_row_of(const BidRecord& bid, const Scenario& scenario);

/// The table of a single run's winners. Empty if it had many bidders, or no winner.
std::string winners_text(const Results& results);

} // namespace bidwidth
