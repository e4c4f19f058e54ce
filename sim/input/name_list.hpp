#pragma once

#include "sim/input/names.hpp"

#include <array>

namespace bidwidth {

/// The positions of the names in a list, or in text that separates them by spaces. There a name
/// with spaces needs double quotes only if the text could be read in two ways.
std::vector<std::size_t> read_name_list(const Field& list, const Names& names,
                                        std::string_view user);

/// The usual list: two names with a space between them, which make no name together.
std::optional<std::array<std::size_t, 2>> plain_pair_in(std::string_view text, const Names& names);

} // namespace bidwidth
