#pragma once

#include "sim/model/scenario.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

/// Links that are widened together. A duplex link stands for both its directions.
using Candidate = std::vector<LinkId>;

std::vector<Candidate> each_link_of(const Topology& topology);

/// Reads comma-separated link ids, where `a+b` names links that are widened together. Throws
/// InputError.
std::vector<Candidate> read_candidates(const std::vector<Value>& lists, const Topology& topology);

/// The same links in another order are the same candidate.
void add_unless_known(Candidate candidate, std::vector<Candidate>& candidates);

/// Sets of links that may have to be widened together. For each bid that cspf refuses, the set has
/// the links of its shortest route whose residual capacity was below `step` or the demand. Sets are
/// ranked by the value refused for several full links at once, and then by all value refused.
std::vector<Candidate> full_routes_in(const Scenario& scenario, Bandwidth step, std::size_t most);

/// The nodes along its links, if those form one path. Otherwise empty.
std::vector<NodeId> nodes_along(const Candidate& links, const Network& network);

} // namespace bidwidth
