#pragma once

#include "sim/output/overview.hpp"

namespace bidwidth {

/// All columns. Those that pass the width go into a second table.
std::string run_overview_text(const Overview& overview);
/// The columns that fit 100 characters, and a note on where the others are.
std::string study_overview_text(Overview overview, bool has_files);

} // namespace bidwidth
