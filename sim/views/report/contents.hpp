#pragma once

#include "sim/views/overview.hpp"
#include "sim/views/report/figure.hpp"
#include "sim/views/report/headline.hpp"

#include <filesystem>

namespace bidwidth {

/// All that a report says.
struct ReportContents {
    struct Section {
        std::string title;
        ReportFigures figures{};
        std::optional<Overview> table{};
        bool is_folded = false;
    };

    std::string origin; ///< the version, the market and the topologies
    std::vector<std::string> warnings;
    Headline headline;
    Overview table;       ///< under the headline
    Overview whole_table; ///< with a row for each setting and mechanism, pooled if the study is
    std::vector<Section> sections{};
    Notes notes_on_files{}; ///< those of the warnings that are about edited or missing files
};

/// From the files of a run, a study, a shard or an unfinished sweep. Throws InputError.
ReportContents read_report_contents(const std::filesystem::path& folder);

} // namespace bidwidth
