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

/// One sentence on which mechanism did best, and by how much.
Headline headline_of(const std::vector<Means>& rows, bool is_reverse);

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
ReportContents report_contents_of(const Results& results);

} // namespace bidwidth
