#pragma once

#include "sim/text/topology_draft.hpp"
#include "sim/text/value.hpp"

namespace bidwidth {

/// The unit of an attribute or a column that names a delay, such as `delay` or `Latency (us)`:
/// an empty text if it gives none.
std::optional<std::string> unit_of_delay_name(std::string_view name);
/// `risk_groups` or `srlg`.
bool names_risk_groups(std::string_view name);

/// From a link's free attributes. A delay that cannot be read gets a note,
/// since most scenarios have no use for it.
void read_link_facts(const Value& attributes, LinkFacts& facts, Notes& notes);

} // namespace bidwidth
