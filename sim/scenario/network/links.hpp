#pragma once

#include "sim/formats/names.hpp"
#include "sim/formats/topology/topology_draft.hpp"
#include "sim/model/network_market.hpp"
#include "sim/model/topology.hpp"
#include "sim/scenario/reading.hpp"

namespace bidwidth {

/// For a topology without capacities: refuses a background in Mb/s, which `B` could not scale.
void refuse_background_amounts(const Fields& scenario, const TopologyDraft& draft);

/// Applies `B`, and subtracts the background traffic. `market.max_demand` must be set.
void size_the_links(const Fields& scenario, NetworkMarket& market, Notes& notes);

/// Applies `capacities`. The background traffic stays as it is.
void change_capacities(const Field& changes, Topology& topology);

/// Gives each link its stated delay, or else that of fibre over its length or the great circle, or
/// else `default_delay`. If some links still have none, they take the median when bidders have
/// delay bounds; otherwise the network gets no delays. `notes` come from the topology's reader.
void settle_delays(const Fields& scenario, Notes notes, NetworkMarket& market, Reading& reading);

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
