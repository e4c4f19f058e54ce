#pragma once

#include "sim/output/means.hpp"

namespace bidwidth {

/// Who was refused on a network, with a row for each class. Empty if there are no classes and
/// either nobody was refused or the rows are many.
std::string service_table_text(const std::vector<Means>& rows);

} // namespace bidwidth
