#pragma once

#include "sim/text/value.hpp"

namespace bidwidth {

/// Replaces a folder of matrices, or of a forecast's draws, by the list of its files. A study then
/// keeps a copy of each.
Value with_folders_listed(const Value& document);

} // namespace bidwidth
