#pragma once

#include "sim/model/scenario.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

/// Links that are widened together. A duplex link stands for both its directions.
using Candidate = std::vector<LinkId>;

std::vector<Candidate> each_link_of(const Topology& topology);

/// From ids between commas, where `a+b` names links that are widened together. Throws InputError.
std::vector<Candidate> read_candidates(const std::vector<Value>& lists, const Topology& topology);

/// The same links in another order are the same candidate.
void add_unless_known(Candidate candidate, std::vector<Candidate>& candidates);

/// The routes whose links may have to grow together: of each bidder that cspf refuses, the links of
/// its shortest route that had less than a step of room. Those with several links that were too
/// full for their bidders come first, and then those on which the most value was refused.
std::vector<Candidate> full_routes_in(const Scenario& scenario, Bandwidth step, std::size_t most);

/// The nodes along its links, if those form one path. Otherwise empty.
std::vector<NodeId> nodes_along(const Candidate& links, const Network& network);

} // namespace bidwidth
