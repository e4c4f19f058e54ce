#pragma once

#include "sim/views/overview.hpp"

namespace bidwidth {

std::size_t count_settings(const Overview& table);

/// A study's table with one row for each mechanism, and columns for up to `most_settings` evenly
/// spaced settings. The cells are shares of the bound, or else the table's first figure.
Overview by_setting(const Overview& table, std::size_t most_settings);

} // namespace bidwidth
