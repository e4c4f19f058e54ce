#pragma once

#include "sim/text/value.hpp"

namespace bidwidth {

/// Replaces each folder of matrices or forecast files with the list of its files, so that a study
/// stores a copy of each.
Value with_folders_listed(const Value& document);

} // namespace bidwidth
