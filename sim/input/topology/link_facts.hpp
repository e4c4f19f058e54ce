#pragma once

#include "sim/text/fields.hpp"
#include "sim/text/topology_draft.hpp"

namespace bidwidth {

/// The unit of an attribute or a column that names a delay, such as `delay` or `Latency (us)`:
/// an empty text if it gives none.
std::optional<std::string> unit_of_delay_name(std::string_view name);
/// Likewise for `length`, `distance (mi)`, `km` and the like.
std::optional<std::string> unit_of_length_name(std::string_view name);
/// `risk_groups` or `srlg`.
bool names_risk_groups(std::string_view name);
/// `metric`, `igp_metric`, `ospf_cost` and the like.
bool names_a_metric(std::string_view name);

/// A bandwidth, or a percentage of the link's capacity.
BackgroundTraffic read_background(const Field& field);
/// What read_background reads.
std::string background_text(const BackgroundTraffic& background);

/// From a link's free attributes. A delay that cannot be read gets a note,
/// since most scenarios have no use for it.
void read_link_facts(const Value& attributes, LinkFacts& facts, Notes& notes);

} // namespace bidwidth
