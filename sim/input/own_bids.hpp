#pragma once

#include "sim/input/csv_table.hpp"

namespace bidwidth {

/// Whether the file is the bids.csv of a run on a network, perhaps edited.
bool looks_like_own_bids(const TextFile& file);

/// Hands over each bidder of its first run once, as it first bid, with the keys of a bidder.
void read_own_bids(const TextFile& file, Notes& notes,
                   const std::function<void(const Value& bidder)>& use);

} // namespace bidwidth
