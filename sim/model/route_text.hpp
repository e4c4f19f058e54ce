#pragma once

#include "sim/model/topology.hpp"

namespace bidwidth {

/// By node names, as in "a → b → c, b → d", and with ", backup ..." for a protected pair.
std::string route_text(const Topology& topology, const Route& route,
                       std::span<const NodeId> terminals);
/// As in "south (Denver – Houston)", with an arrow if it is one-way.
std::string link_text(const Topology& topology, LinkId link);

} // namespace bidwidth
