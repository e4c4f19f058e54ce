#pragma once

#include "sim/results/results.hpp"
#include "sim/views/overview.hpp"

namespace bidwidth {

enum class Verbosity : bool { needed_notes, all_notes };

/// What the commands print: the tables, and then one list of notes for all of them.
std::string terminal_text(const Results& results, Verbosity verbosity = Verbosity::needed_notes);

/// Columns that do not fit the terminal go into further tables, each of which repeats the first.
std::string tables_text(Overview table);

} // namespace bidwidth
