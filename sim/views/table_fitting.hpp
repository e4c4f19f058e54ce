#pragma once

#include "sim/views/overview.hpp"

namespace bidwidth {

TextTable text_table(const std::vector<Overview::Column>& columns);

/// The `truthful` column as a note, so that dropping it loses no claim or condition.
Overview::Note truthful_note(const Overview::Column& truthful,
                             const std::vector<Overview::Column>& columns);

/// Drops the least important columns until the table fits `width`, and returns their headings. The
/// `truthful` column becomes a note, and long settings are shortened if need be.
std::vector<std::string> fit_to_width(Overview& overview, std::size_t width);

} // namespace bidwidth
