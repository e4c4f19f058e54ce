#pragma once

#include "sim/results/results.hpp"
#include "sim/views/overview.hpp"
#include "sim/views/report/figure.hpp"

#include <filesystem>

namespace bidwidth {

struct Headline {
    std::string title;
    std::string best_mechanism{};
};

/// One sentence on which mechanism did best in the outline's metric, and by how much. With
/// `is_drawn`, another seed would bring other bidders or failures.
Headline headline_of(const std::vector<Means>& rows, const Outline& outline, bool is_drawn);

/// All that a report says.
struct ReportContents {
    struct Section {
        std::string title;
        ReportFigures figures{};
        std::optional<Overview> table{};
        bool is_folded = false;
    };

    std::string origin; ///< the version, the market and the topologies
    Notes warnings;
    Headline headline;
    Overview table;       ///< under the headline
    Overview whole_table; ///< with a row for each setting and mechanism, pooled if the study is
    std::vector<Section> sections{};
};

/// Throws InputError for a table that was edited beyond use.
ReportContents report_contents_of(const Results& all);

// Both throw InputError, before they write anything, rather than replace a user's work.

void write_report(const ReportContents& contents, const std::filesystem::path& folder);

/// Writes each of the report's figures as an SVG file, and its table as table.tex and table.md.
/// Returns the number of figures.
std::size_t write_figures(const ReportContents& contents, const std::filesystem::path& destination);

/// One HTML file that needs nothing else. Its script only saves figures and steps through maps.
std::string page_of(const ReportContents& contents);

/// The headline and the table, as plain HTML for a notebook to style.
std::string summary_html(const ReportContents& contents);

} // namespace bidwidth
