#pragma once

#include "sim/cli/command.hpp"
#include "sim/input/overrides.hpp"

#include <functional>

namespace bidwidth {

/// The options of every command that takes a scenario.
std::vector<Option> scenario_options();

/// `--set` first, then the options that stand for one key.
std::vector<Override> overrides_of(const Options& options);

/// To standard error, unless `--quiet` is given.
void print_notes(const Notes& notes, const Options& options, const Console& console);

/// Does the work with as many threads as `--threads` asks for.
void with_threads(const Options& options, const std::function<void()>& work);

} // namespace bidwidth
