#pragma once

#include "sim/model/topology.hpp"
#include "sim/text/text_file.hpp"

namespace bidwidth {

/// Whether the first line holds a whole matrix for `node_count` nodes, row by row.
bool has_a_matrix_on_each_line(const TextFile& file, std::size_t node_count);

/// Nodes are given by their positions in a row.
std::vector<TrafficMatrix> read_matrix_lines(const TextFile& file, std::size_t node_count,
                                             Notes& notes);

} // namespace bidwidth
