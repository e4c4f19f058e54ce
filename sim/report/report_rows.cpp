#include "sim/report/report_rows.hpp"

#include <utility>

namespace bidwidth {

void ReportRows::add(StoredRun run) {
    constexpr std::size_t most_rows = 12'000;
    if (!seed_.empty()) {
        const RunLabel& last = seed_.back().label;
        if (last.topology != run.label.topology || last.varied != run.label.varied) {
            close_setting();
        } else if (last.seed != run.label.seed) {
            setting_.add(std::exchange(seed_, {}));
        }
    }
    is_cut_ = rows_.size() >= most_rows;
    if (!is_cut_) seed_.push_back(std::move(run));
}

std::vector<Means> ReportRows::finish() {
    close_setting();
    return std::move(rows_);
}

void ReportRows::close_setting() {
    setting_.add(std::exchange(seed_, {}));
    for (Means& row : setting_.take()) rows_.push_back(std::move(row));
}

} // namespace bidwidth
