#pragma once

#include "algorithms/core/quantities.hpp"
#include "sim/model/time.hpp"

#include <string>

namespace bidwidth {

// Text that reads back as exactly the same quantity, in any locale.
std::string to_decimal(Bandwidth bandwidth); ///< in Mb/s
std::string to_decimal(Time time);
std::string to_decimal(double number);

} // namespace bidwidth
