#pragma once

#include "sim/input/csv_table.hpp"
#include "sim/input/reading.hpp"

namespace bidwidth {

/// The keys of one market's bidders, besides `id`.
using BidderKeys = TableColumns;
using BidderReader = std::function<void(std::string id, const Fields& bidder)>;

/// Reads a table's row straight from its cells, or returns false and leaves it to a BidderReader.
using QuickBidderReader =
    std::function<bool(std::string_view id, std::span<const ColumnName> columns, const Row& row)>;

/// For a market whose bidders have to be looked at together before the first is read.
class BidderSurvey {
public:
    BidderSurvey() = default;
    BidderSurvey(const BidderSurvey&) = delete;
    BidderSurvey(BidderSurvey&&) = delete;
    BidderSurvey& operator=(const BidderSurvey&) = delete;
    BidderSurvey& operator=(BidderSurvey&&) = delete;
    virtual ~BidderSurvey() = default;

    virtual void see_listed(const Value& bidder) = 0;
    /// Adds the columns that only a table may have.
    virtual void open_table(const TextFile& file, TableColumns& columns) = 0;
    /// Null for a column that it need not see. The arguments outlive the watcher.
    virtual CellWatcher watcher_of(const Cell& heading, const ColumnName& column) = 0;
    /// A table's row as a list would give it. All cells have been seen.
    virtual Value as_listed(const Value& row) = 0;
};

/// Hands over each bidder of a list or of `{file: ...}`, and refuses repeated ids.
/// With a survey, `read_quickly` is offered the rows of a table that is too long to be repeated.
/// Returns what the resolved scenario says in their place.
Value read_bidder_list(const Field& bidders, const BidderKeys& keys, Reading& reading,
                       const BidderReader& read_bidder, BidderSurvey* survey = nullptr,
                       const QuickBidderReader& read_quickly = {});

/// The one of `sources` that `bidders` gives, named by its key. Empty for a list of bidders.
std::optional<Field> find_bidder_source(const Field& bidders, const Words& sources);

} // namespace bidwidth
