#pragma once

#include "sim/views/overview.hpp"
#include "sim/views/service_table.hpp"

namespace bidwidth {

enum class Verbosity : bool { needed_notes, all_notes };

/// Prints all columns. Those that exceed the terminal's width go into a second table.
std::string run_overview_text(const Overview& overview, const ServiceTable& service,
                              Verbosity verbosity);
/// Prints the columns of each table that fit, and then one list of notes for all tables.
std::string study_overview_text(std::vector<Overview> tables, const ServiceTable& service,
                                bool has_files, Verbosity verbosity);

} // namespace bidwidth
