#pragma once

#include "sim/results/columns.hpp"

namespace bidwidth {

/// One cell, quoted and guarded against spreadsheets where it has to be.
std::string csv_text(std::string_view text);

// Cells separated by commas, with no line end.
std::string csv_names(const Columns& columns);
std::string csv_figures(const Columns& columns);

} // namespace bidwidth
