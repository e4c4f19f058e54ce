#pragma once

#include "sim/formats/tables/table.hpp"
#include "sim/scenario/reading.hpp"

namespace bidwidth {

class TimeSurvey;

using BidderReader = std::function<void(std::string_view id, const Record& bidder)>;

/// Calls `read_bidder` for each of the scenario's `bidders`, from a list or from `{file: ...}`, and
/// refuses duplicate ids. `columns` lack the id. Any survey has seen all times before the first
/// call.
void read_bidder_list(Fields& scenario, InputColumns columns, Reading& reading,
                      const BidderReader& read_bidder, TimeSurvey* survey = nullptr);

/// If the bidders are in a table of our own, takes what was inferred from its original as defaults.
void take_inferred_keys(Fields& scenario, Reading& reading);

/// The entry of `bidders` whose key is among `sources`, named by that key. Empty for a list.
std::optional<Field> find_bidder_source(const Field& bidders, const Words& sources);

/// Whether this is the header of a run's bids.csv, perhaps edited.
bool is_of_own_bids(const Head& head);

/// Calls `use` once for each bidder of the file's first run, with its first bid as a listed bidder.
void read_own_bids(const TextFile& file, const Head& head, InputColumns columns,
                   const FileOptions& options, const std::function<void(const Value& bidder)>& use);

} // namespace bidwidth
