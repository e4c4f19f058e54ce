#pragma once

#include "sim/input/csv_table.hpp"

namespace bidwidth {

/// The header of an edge list, with other names for our columns replaced by ours.
struct EdgeHeader {
    TableHead head;
    /// Pairs of our name and the file's heading, for columns whose heading may carry a unit.
    std::vector<std::pair<std::string, std::string>> own_names{};
    /// The candidates for the two ends, if no heading names them.
    std::vector<std::size_t> unknown_columns{};
};

TableColumns edge_list_columns();

/// The row near the top, or the opening comment, that names both ends and most other columns.
/// Where the user names columns by their numbers, the file has no header.
std::optional<EdgeHeader> find_edge_header(const TextFile& file,
                                           const std::vector<NamedColumn>& by_hand = {});

} // namespace bidwidth
