#pragma once

#include "sim/output/overview.hpp"

namespace bidwidth {

/// The remarks of a table's rows, each once, after the mechanisms that it is about.
class RemarkList {
public:
    /// In a study one remark stands for all of its kind, which would otherwise fill the screen.
    RemarkList(const std::vector<Means>& rows, bool is_study);

    /// What to put beside that figure of the row.
    std::string marks_of(const Means& row, Subject subject) const;
    std::vector<Overview::Note> notes() const;

private:
    struct Entry {
        Remark remark;
        std::size_t number = 0; ///< from 1, if it qualifies a figure
        bool varies = false;
        std::vector<std::string> mechanisms{};
    };

    std::size_t position_of(const Remark& remark) const;

    bool is_study_;
    std::size_t mechanism_count_ = 0;
    std::vector<Entry> entries_;
};

} // namespace bidwidth
