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

/// The settings under `generate`, if the bidders are generated.
std::optional<Field> find_generator(const Field& bidders);

} // namespace bidwidth
