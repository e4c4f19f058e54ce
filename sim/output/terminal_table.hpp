#pragma once

#include "sim/output/overview.hpp"

namespace bidwidth {

// In both, `below` stands between the table and its notes.

/// All columns. Those that pass the width go into a second table.
std::string run_overview_text(const Overview& overview, const std::string& below);
/// The columns that fit 100 characters, and a note on where the others are.
std::string study_overview_text(Overview overview, const std::string& below, bool has_files);

} // namespace bidwidth
