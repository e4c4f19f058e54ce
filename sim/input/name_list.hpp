#pragma once

#include "sim/input/names.hpp"

#include <array>

namespace bidwidth {

/// The positions of the names in a list, or in space-separated text. In text, a name with spaces
/// needs double quotes only if it would be ambiguous without them. `user` is for messages.
std::vector<std::size_t> read_name_list(const Field& list, const Names& names,
                                        std::string_view user);

/// A fast path for two unquoted names with one space between them. Empty for any other text, or if
/// the whole text is also a name.
std::optional<std::array<std::size_t, 2>> plain_pair_in(std::string_view text, const Names& names);

} // namespace bidwidth
