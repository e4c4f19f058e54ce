#pragma once

#include "sim/input/csv_table.hpp"

namespace bidwidth {

/// Whether the file is the bids.csv of a run on a network, perhaps edited.
bool looks_like_own_bids(const TextFile& file);

/// Calls `use` once for each bidder of the file's first run, with its first bid as a listed bidder.
void read_own_bids(const TextFile& file, Notes& notes,
                   const std::function<void(const Value& bidder)>& use);

} // namespace bidwidth
