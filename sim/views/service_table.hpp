#pragma once

#include "sim/results/means.hpp"
#include "sim/formats/text/text_layout.hpp"

namespace bidwidth {

/// Blocking and fairness, with a row for each class.
struct ServiceTable {
    TextTable columns{};
    std::string footer{};

    /// Starts with a blank line. Empty if there are no columns.
    std::string text() const { return columns.empty() ? "" : '\n' + table_text(columns) + footer; }
};

/// Without classes, it is empty if nobody was refused or there are many rows.
ServiceTable service_table_of(const std::vector<Means>& rows);

} // namespace bidwidth
