#pragma once

#include "sim/input/csv_table.hpp"

namespace bidwidth {

/// The header of an edge list, with other names for our columns replaced by ours.
struct EdgeHeader {
    TableHead head;
    /// The file's name for a capacity that is not plainly `capacity` or `bandwidth`.
    std::string capacity_name{};
    std::string delay_name{};   ///< as the file has it, perhaps with a unit
    std::string guessed_ends{}; ///< the two columns, if nothing but their place made them ends
};

TableColumns edge_list_columns();

/// The row near the top, or the opening comment, that names both ends and most other columns.
std::optional<EdgeHeader> find_edge_header(const TextFile& file);

} // namespace bidwidth
