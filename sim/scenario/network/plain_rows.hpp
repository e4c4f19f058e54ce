#pragma once

#include "sim/formats/names.hpp"
#include "sim/scenario/network/bidder_attributes.hpp"

namespace bidwidth {

/// A fast path for the usual row of a long log: two terminals and no booking. It uses the same cell
/// readers at a third of the cost, because it builds no map and no names for messages. Other rows,
/// including invalid ones, are left to the general reader.
class PlainRows {
public:
    /// For a scenario without classes. The nodes and the times must outlive it.
    PlainRows(std::span<const ColumnName> columns, const Names& nodes, const TimeReader& times);

    /// The bidder has no name yet, and is valid until the next call. Null if the row is not plain.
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
