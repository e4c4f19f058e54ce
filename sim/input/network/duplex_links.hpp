#pragma once

#include "sim/input/names.hpp"
#include "sim/model/topology.hpp"

namespace bidwidth {

// Duplex links, which the network holds as two arcs and users name as one link.

/// Splits each link into two directions that share its name.
Topology in_duplex(const Topology& topology);

/// The link names, and the arcs of each: two for a duplex link, and otherwise one.
struct NamedLinks {
    Names names{"link"};
    std::vector<std::vector<LinkId>> arcs;

    explicit NamedLinks(const Topology& topology);
};

} // namespace bidwidth
