#pragma once

#include "sim/input/names.hpp"
#include "sim/model/topology.hpp"

namespace bidwidth {

// What a scenario says about the links of its topology.

/// Splits each link into two directions that share its name.
Topology in_duplex(const Topology& topology);

/// The links as users name them: a duplex link is one.
struct NamedLinks {
    Names names{"link"};
    std::vector<std::vector<LinkId>> arcs;

    explicit NamedLinks(const Topology& topology);
};

} // namespace bidwidth
