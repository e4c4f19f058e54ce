#pragma once

#include "sim/output/means.hpp"

namespace bidwidth {

/// Gathers runs, which come by setting and then by seed, into the rows of the report's table.
class ReportRows {
public:
    explicit ReportRows(std::string baseline) : setting_{std::move(baseline)} {}

    void add(StoredRun run);
    std::vector<Means> finish();
    /// Whether there were more rows than a page can hold.
    bool is_cut() const { return is_cut_; }

private:
    void close_setting();

    SettingMeans setting_;
    std::vector<StoredRun> seed_;
    std::vector<Means> rows_;
    bool is_cut_ = false;
};

} // namespace bidwidth
