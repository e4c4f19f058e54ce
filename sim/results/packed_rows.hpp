#pragma once

#include "sim/results/table.hpp"

namespace bidwidth {

/// Rows of links that are as they were in the round before.
struct Unchanged {
    RoundNumber round = 0;
    Count links = 0; ///< in a round, and so how far above the earlier rows are
    Count rows = 0;
};

/// Rows in memory, in about as many bytes as their CSV. Unchanged links take none.
class PackedRows {
public:
    PackedRows() = default;
    /// From the bytes of another.
    explicit PackedRows(std::string bytes);
    /// Finds the unchanged links itself.
    static PackedRows of(const Table& table);

    void add(ResultRow row);
    void add(Unchanged links);
    const std::string& bytes() const { return bytes_; }

    /// Visits them as they were added. Both return false if a visitor has stopped them.
    bool for_each(const RowVisitor& visit, const std::function<bool(Unchanged)>& unchanged) const;
    /// Visits the unchanged links too. Rows of an earlier release get empty cells for the columns
    /// that they lack.
    bool expand(const Columns& columns, const RowVisitor& visit) const;

    Table table(const Columns& columns) &&;

private:
    std::string bytes_;
    Count most_links_ = 1;
    Unchanged last_{}; ///< It has rows only while it is at the end of the bytes.
};

} // namespace bidwidth
