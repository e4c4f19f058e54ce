#pragma once

#include "sim/views/overview.hpp"

namespace bidwidth {

/// The distinct remarks of a table's rows, as notes that name the mechanisms they apply to.
class RemarkList {
public:
    /// In a study one remark stands for all of its kind, which would otherwise fill the screen.
    RemarkList(const std::vector<Means>& rows, bool is_study);

    /// The marks, such as "[1,3]", of the row's remarks about `subject`.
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
