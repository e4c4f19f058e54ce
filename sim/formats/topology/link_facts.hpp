#pragma once

#include "sim/formats/topology/topology_draft.hpp"
#include "sim/formats/text/fields.hpp"

namespace bidwidth {

/// The unit in a name that means a delay, such as `Latency (us)`: "" if it gives no unit, and
/// nullopt for any other name.
std::optional<std::string> unit_of_delay_name(std::string_view name);
/// Likewise for `length`, `distance (mi)`, `km` and the like.
std::optional<std::string> unit_of_length_name(std::string_view name);
/// `risk_groups` or `srlg`.
bool names_risk_groups(std::string_view name);
/// `metric`, `igp_metric`, `ospf_cost` and the like.
bool names_a_metric(std::string_view name);

/// A bandwidth, or a percentage of the link's capacity.
BackgroundTraffic read_background(const Field& field);
/// The inverse of read_background.
std::string background_text(const BackgroundTraffic& background);

/// Reads a link's delay, length, metric, risk groups and background from its attributes. An
/// unreadable delay or length gets only a note, since most scenarios use neither.
void read_link_facts(const Value& attributes, LinkFacts& facts, Notes& notes);

} // namespace bidwidth
