#pragma once

#include "sim/cli/command.hpp"
#include "sim/results/folder/result_folder.hpp"
#include "sim/results/results.hpp"
#include "sim/study/order.hpp"
#include "sim/views/terminal.hpp"

#include <functional>

namespace bidwidth {

/// The options of every command that takes a scenario.
std::vector<Option> scenario_options(Option::Takes topologies);
/// The options that say where results go: --out, --force and --quiet.
std::vector<Option> output_options();
Option quiet_option();
/// Adds --verbose and --json.
std::vector<Option> with_table_options(std::vector<Option> options);

/// The built-in mechanisms and the plug-ins of `--plugin`.
Catalogue catalogue_of(const Options& options);
/// The command line is applied after `overrides`, so it takes precedence.
ScenarioOrder order_of(const Options& options, std::vector<Override> overrides = {});

/// Null without `--out`.
std::unique_ptr<ResultFolder> open_out_folder(const Options& options, Paths inputs);

/// Writes the report into --out, and prints the table even if that fails. Unless it is given, that
/// is the results' own, or summary.json under --json.
void present_results(const Results& results, const Options& options, Console& console,
                     const std::string& table = "");

/// `--slurm`: submits the shards of the study that is stored in the folder, and their merge.
void hand_to_slurm(const StudyPlan& plan, const StoredInputs& inputs, const Journal& finished,
                   ResultFolder& folder, const Options& options, Console& console);

/// Does the work with as many threads as `--threads` asks for.
void with_threads(const Options& options, const std::function<void()>& work);

} // namespace bidwidth
