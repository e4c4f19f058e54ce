#pragma once

#include "sim/output/columns.hpp"

namespace bidwidth {

// Cells separated by commas, with no line end.
std::string csv_names(const Columns& columns);
std::string csv_figures(const Columns& columns);

} // namespace bidwidth
