#pragma once

#include "sim/formats/tables/csv_table.hpp"

// The table in which a result folder holds bidders and matrices, and which is read with no guess.
// Its first line is `# bidwidth` and a YAML map of what was inferred from the original. Then comes
// CSV with our own keys as headings, in which a cell that starts with [, { or " is YAML.

namespace bidwidth {

class OwnTableWriter {
public:
    /// A map from keys to values.
    void add(const Value& row);
    void add(std::span<const ColumnName> columns, const Row& row);
    std::string text(const Value& inferred) const;

private:
    void set(const std::string& key, const Value& value);
    void end_the_row();

    std::vector<std::string> keys_;
    std::vector<std::string> cells_;
    std::string rows_;
};

/// The map in its first line. It is nothing for any other file.
Value inferred_in(const TextFile& file);

/// Like read_table.
void read_own_table(const TextFile& file, const std::function<void(const Value& row)>& use_row,
                    const TableHooks& hooks = {});

} // namespace bidwidth
