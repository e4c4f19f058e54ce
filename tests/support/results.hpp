#pragma once

#include "sim/results/results.hpp"
#include "support/files.hpp"

namespace test {

/// By file name, with each cell as text and without a spreadsheet's guard.
inline std::map<std::string, Csv> tables_of(const bidwidth::Results& results) {
    std::map<std::string, Csv> tables;
    for (const auto& named : results.tables) {
        Csv& rows = tables[file_name_of(named.first)];
        named.second.for_each([&](bidwidth::ResultRow cells) {
            CsvRow& row = rows.emplace_back();
            for (std::size_t place = 0; place < cells.size(); ++place)
                row[named.second.columns[place].name] = bidwidth::text_in(cells[place]);
            return true;
        });
    }
    return tables;
}

inline std::string summary_text(const bidwidth::Results& results) {
    std::string text;
    write_summary(results, [&](std::string_view part) { text += part; });
    return text;
}

inline bidwidth::Results saved_and_loaded(const bidwidth::Results& results,
                                          const std::string& path) {
    bidwidth::ResultFolder folder{path, bidwidth::Overwrite::refuse, {}};
    save(results, folder);
    return bidwidth::load(path);
}

} // namespace test
