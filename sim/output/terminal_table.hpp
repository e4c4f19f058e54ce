#pragma once

#include "sim/output/overview.hpp"
#include "sim/output/service_table.hpp"

namespace bidwidth {

enum class Verbosity : bool { needed_notes, all_notes };

/// All columns. Those that pass the width go into a second table.
std::string run_overview_text(const Overview& overview, const ServiceTable& service,
                              Verbosity verbosity);
/// The columns that fit, of tables that share their notes.
std::string study_overview_text(std::vector<Overview> tables, const ServiceTable& service,
                                bool has_files, Verbosity verbosity);

} // namespace bidwidth
