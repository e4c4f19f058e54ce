#pragma once

#include "sim/plugin/catalogue.hpp"
#include "sim/results/results.hpp"
#include "sim/views/console.hpp"

namespace bidwidth {

/// Which of a run's records are wanted.
enum class Records : bool { none, all };

/// Runs each mechanism once, and shows the progress. The tables are kept in memory.
Results run_mechanisms(const LoadedScenario& loaded, const Catalogue& catalogue, Records records,
                       Console& console);

/// The same, but the tables go straight into the folder. It is committed after `more_work`, which
/// may add files of its own.
Results run_into(ResultFolder& folder, const LoadedScenario& loaded, const Catalogue& catalogue,
                 Console& console, const std::function<void()>& more_work = nullptr);

/// From the runs of the scenario's mechanisms, and the tables that they recorded, if any.
Results results_of(const LoadedScenario& loaded, SeedRuns runs, std::optional<RunTables> tables);

} // namespace bidwidth
