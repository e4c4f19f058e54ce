#pragma once

#include "sim/input/csv_table.hpp"
#include "sim/input/names.hpp"
#include "sim/input/network/bidder_attributes.hpp"

namespace bidwidth {

/// Reads the usual row of a long log, a pair that is no booking, at a third of the cost. It calls
/// the same readers of cells, but makes no map and no words for messages. So it leaves every other
/// row, and every wrong one, to the full reader.
class PlainRows {
public:
    /// For a scenario without classes. The nodes and the times must outlive it.
    PlainRows(std::span<const ColumnName> columns, const Names& nodes, const TimeReader& times);

    /// The bidder has no name yet, and lasts until the next call. Null if the row is not plain.
    Bidder* read(const Row& row);

private:
    enum class Use : std::uint8_t {
        none,
        terminals,
        source,
        target,
        demand,
        value,
        attribute,
        other
    };
    struct Column {
        Use use = Use::other;
        const BidderAttribute* attribute = nullptr;
    };

    static Column column_for(const ColumnName& name);
    bool read_cell(const Column& column, const std::string& text);

    const Names* nodes_;
    const TimeReader* times_;
    std::vector<Column> columns_;
    Bidder bidder_{};
};

} // namespace bidwidth
