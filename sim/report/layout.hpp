#pragma once

#include "sim/model/topology.hpp"
#include "sim/report/figure.hpp"

namespace bidwidth {

/// Its nodes and links, with no frame yet. Where most nodes have coordinates, the others go beside
/// their neighbours; otherwise all are laid out by forces.
NetworkMap lay_out(const Topology& topology);

} // namespace bidwidth
