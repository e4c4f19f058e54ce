#pragma once

#include "sim/input/csv_table.hpp"
#include "sim/input/reading.hpp"

namespace bidwidth {

/// The keys of one market's bidders, besides `id`.
using BidderKeys = TableColumns;
using BidderReader = std::function<void(std::string id, const Fields& bidder)>;

/// Hands over each bidder of a list or of `{file: ...}`, and refuses repeated ids.
/// Returns what the resolved scenario says in their place.
Value read_bidder_list(const Field& bidders, const BidderKeys& keys, Reading& reading,
                       const BidderReader& read_bidder);

/// The one of `sources` that `bidders` gives, named by its key. Empty for a list of bidders.
std::optional<Field> find_bidder_source(const Field& bidders, const Words& sources);

} // namespace bidwidth
