#pragma once

#include "sim/output/overview.hpp"

namespace bidwidth {

/// A tabular for the booktabs package, that fits a page, with the notes that it needs.
std::string latex_of(const Overview& whole);
std::string markdown_of(const Overview& table);

} // namespace bidwidth
