#pragma once

#include "sim/model/topology.hpp"

namespace bidwidth {

/// A place for every node. Where most have coordinates, the others go beside their neighbours;
/// otherwise all are laid out by forces.
IdVector<NodeId, Coordinates> lay_out(const Topology& topology);

} // namespace bidwidth
