#pragma once

#include "sim/formats/text/input_error.hpp"
#include "sim/views/overview.hpp"
#include "sim/views/report/contents.hpp"

namespace bidwidth {

// Both throw InputError, before they write anything, rather than replace a user's work.

void write_report(const ReportContents& contents, const std::filesystem::path& folder);

/// Writes each of the report's figures as an SVG file, and its table as table.tex and table.md.
/// Returns the number of figures.
std::size_t write_figures(const ReportContents& contents, const std::filesystem::path& destination);

/// One HTML file that needs nothing else. Its script only saves figures and steps through maps.
std::string page_of(const ReportContents& contents);

/// The headline and the table, as plain HTML for a notebook to style.
std::string summary_html(const ReportContents& contents);

/// A tabular for the booktabs package, that fits a page, with the notes that it needs.
std::string latex_of(const Overview& whole);
std::string markdown_of(const Overview& table);

} // namespace bidwidth
