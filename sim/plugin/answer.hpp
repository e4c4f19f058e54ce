#pragma once

#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

/// Whether a plug-in is shown the bid.
bool is_sent_to_plugins(const Round& round, BidderId bidder);

/// A plug-in's answer to the round's auction. Checks everything, and throws PluginFault. Routes may
/// list their links in any order.
Sale read_answer(const std::string& line, const Round& round);

} // namespace bidwidth
