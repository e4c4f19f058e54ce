#pragma once

#include "sim/text/input_error.hpp"

namespace bidwidth {

/// Unpacks gzip, and leaves other bytes as they are. Refuses a workbook, and any other archive.
std::string unpacked(std::string bytes, const Location& file);

} // namespace bidwidth
