#pragma once

#include "sim/model/topology.hpp"
#include "sim/report/figure.hpp"

namespace bidwidth {

/// A map of the topology's nodes and links, with no frames yet. Where most nodes have coordinates,
/// the others go beside their neighbours; otherwise the layout is force-directed.
NetworkMap lay_out(const Topology& topology);

} // namespace bidwidth
