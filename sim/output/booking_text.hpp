#pragma once

#include "sim/model/records.hpp"

namespace bidwidth {

/// A date if the market has dates, and otherwise a number.
std::string moment_text(const NetworkMarket& market, Time time);
/// As in "from 8 to 12", or "from 8 on".
std::string period_text(const NetworkMarket& market, Time start, Time finish);
std::string period_text(const NetworkMarket& market, Rounds rounds);
/// As in "for a time of 4, with pauses, in the window from 6 to 14".
std::string window_text(const NetworkMarket& market, const Bidder& bidder);
/// As in "a → b from 6 to 8 and from 12 to 14". It lists only the first few.
std::string stretches_text(const NetworkMarket& market, const std::vector<TimedStretch>& stretches,
                           std::span<const NodeId> terminals);

} // namespace bidwidth
