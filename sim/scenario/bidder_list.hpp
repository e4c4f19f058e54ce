#pragma once

#include "algorithms/core/ids.hpp"
#include "sim/formats/tables/csv_table.hpp"
#include "sim/scenario/reading.hpp"

namespace bidwidth {

/// The keys of one market's bidders, besides `id`.
using BidderKeys = TableColumns;
using BidderReader = std::function<void(std::string id, const Fields& bidder)>;

/// Reads a table's row straight from its cells, or returns false and leaves it to a BidderReader.
using QuickBidderReader =
    std::function<bool(std::string_view id, std::span<const ColumnName> columns, const Row& row)>;

/// A first pass over all bidders, for a market that needs one before it can read any of them.
class BidderSurvey : Pinned {
public:
    virtual ~BidderSurvey() = default;

    virtual void see_listed(const Value& bidder) = 0;
    /// Adds the columns that only a table may have.
    virtual void open_table(const TextFile& file, TableColumns& columns) = 0;
    /// The callback for a column's cells, or null to skip the column. The arguments outlive it.
    virtual CellWatcher watcher_of(const Cell& heading, const ColumnName& column) = 0;
    /// Converts a table's row to the keys of a listed bidder. Called only after the first pass.
    virtual Value as_listed(const Value& row) = 0;
};

/// Calls `read_bidder` for each of the scenario's `bidders`, from a list or from `{file: ...}`, and
/// refuses duplicate ids. With a survey, `read_quickly` is tried first once a table is too long to
/// be stored inline.
void read_bidder_list(Fields& scenario, const BidderKeys& keys, Reading& reading,
                      const BidderReader& read_bidder, BidderSurvey* survey = nullptr,
                      const QuickBidderReader& read_quickly = {});

/// If the bidders are in a table of our own, takes what was inferred from its original as defaults.
void take_inferred_keys(Fields& scenario, Reading& reading);

/// The entry of `bidders` whose key is among `sources`, named by that key. Empty for a list.
std::optional<Field> find_bidder_source(const Field& bidders, const Words& sources);

/// Whether the file is the bids.csv of a run on a network, perhaps edited.
bool looks_like_own_bids(const TextFile& file);

/// Calls `use` once for each bidder of the file's first run, with its first bid as a listed bidder.
void read_own_bids(const TextFile& file, Notes& notes,
                   const std::function<void(const Value& bidder)>& use);

} // namespace bidwidth
