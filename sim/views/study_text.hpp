#pragma once

#include "sim/results/means.hpp"
#include "sim/views/terminal_table.hpp"
#include "sim/scenario/plan.hpp"

namespace bidwidth {

/// A study's means as tables for the terminal. Means pooled over topologies come first.
std::string study_text(const StudyPlan& plan, const std::vector<Means>& rows, Shard shard,
                       bool has_files, Verbosity verbosity = Verbosity::needed_notes);

} // namespace bidwidth
