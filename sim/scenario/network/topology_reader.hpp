#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/model/random.hpp"
#include "sim/scenario/reading.hpp"

namespace bidwidth {

/// A scenario's `topology`: a file in any format, a shipped one's name, a generator, or the
/// topology itself.
TopologyDraft read_topology(const Field& topology, Seed seed, Reading& reading,
                            bool sets_the_direction = false);

/// Detects the format from the content, unless `options` is a map with `format` or `columns`.
TopologyDraft read_topology_file(const TextFile& file, Seed seed, Notes& notes,
                                 const Value& options = {});

/// The demands in a file of any format that has them, between the topology's nodes: one matrix, or
/// a series.
std::vector<TrafficMatrix> read_matrix_file(const TextFile& file, const Topology& topology,
                                            Notes& notes);

} // namespace bidwidth
