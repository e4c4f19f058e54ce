#pragma once

#include "sim/text/input_error.hpp"

namespace bidwidth {

/// Decompresses gzip and returns other bytes unchanged. Refuses workbooks and other archives.
std::string unpacked(std::string bytes, const Location& file);

} // namespace bidwidth
