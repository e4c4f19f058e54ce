#pragma once

#include "sim/cli/command.hpp"
#include "sim/input/overrides.hpp"
#include "sim/input/reading.hpp"
#include "sim/input/scenario_reader.hpp"
#include "sim/output/folder/result_folder.hpp"
#include "sim/plugin/catalogue.hpp"

#include <functional>

namespace bidwidth {

/// The options of every command that takes a scenario.
std::vector<Option> scenario_options(Option::Takes topologies);
/// The options that say where results go: --out, --force and --quiet.
std::vector<Option> output_options();
std::vector<Option> with_json_option(std::vector<Option> options);

/// `--set` first, then the options that stand for one key.
std::vector<Override> overrides_of(const Options& options);

/// The built-in mechanisms and the plug-ins of `--plugin`.
Catalogue catalogue_of(const Options& options);
/// The scenario file with those overrides and the names of those plug-ins, which are run unless
/// `-m` says otherwise.
Value document_of(const Options& options, const std::vector<Override>& overrides,
                  const Catalogue& catalogue, Reading& reading);
/// Refuses a mechanism that cannot be run. The command line goes before the `overrides`.
LoadedScenario load_runnable_scenario(const Options& options, const Catalogue& catalogue,
                                      std::vector<Override> overrides = {});

/// Null without `--out`.
std::unique_ptr<ResultFolder> open_out_folder(const Options& options, Paths inputs);
Paths paths_of(const InputFiles& inputs);

/// Writes the report of the folder, if there is one, and prints the table even if that fails.
void present_results(const std::string& table, const ResultFolder* folder, Console& console);

/// Does the work with as many threads as `--threads` asks for.
void with_threads(const Options& options, const std::function<void()>& work);

} // namespace bidwidth
