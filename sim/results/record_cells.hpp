#pragma once

#include "sim/results/csv_line.hpp"

namespace bidwidth {

// The rows that a run writes as it goes. The names and the order of their columns are a promise to
// users' scripts: only ever append. `dating` is null for a scenario without dates.

void add_cells(const RoundRecord& round, const Dating* dating, CsvLine& row);
void add_cells(const BidRecord& bid, const Dating* dating, CsvLine& row);
void add_cells(const LinkRecord& link, const Dating* dating, CsvLine& row);
void add_cells(const DisruptionRecord& disruption, const Dating* dating, CsvLine& row);
void add_cells(const HoldRecord& hold, const Dating* dating, CsvLine& row);
void add_cells(const PriceRecord& price, const Dating* dating, CsvLine& row);

} // namespace bidwidth
