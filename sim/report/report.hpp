#pragma once

#include "sim/text/input_error.hpp"

namespace bidwidth {

// Both throw InputError, before they write anything, rather than replace a user's work.

/// Writes report.html from the files beside it. Returns notes on files that were edited or are
/// missing.
Notes write_report(const std::filesystem::path& folder);

/// Writes each of that report's figures as an SVG file, and its table as table.tex and table.md.
/// Returns the number of figures.
std::size_t write_figures(const std::filesystem::path& folder,
                          const std::filesystem::path& destination);

} // namespace bidwidth
