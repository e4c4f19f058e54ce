#pragma once

#include "sim/input/names.hpp"

namespace bidwidth {

/// The positions of the names in a list, or in text that separates them by spaces. There a name
/// with spaces needs double quotes only if the text could be read in two ways.
std::vector<std::size_t> read_name_list(const Field& list, const Names& names,
                                        std::string_view user);

} // namespace bidwidth
