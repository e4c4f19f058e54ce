#pragma once

#include <filesystem>

namespace bidwidth {

/// Writes report.html from the files beside it, and returns its path.
std::filesystem::path write_report(const std::filesystem::path& folder);

/// Writes each of that report's figures as an SVG file, and its table as table.tex and table.md.
/// Returns the number of figures. Throws InputError, before it writes any, if a user's file has one
/// of those names.
std::size_t write_figures(const std::filesystem::path& folder,
                          const std::filesystem::path& destination);

} // namespace bidwidth
