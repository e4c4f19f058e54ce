#pragma once

#include "sim/views/explain/explanation.hpp"

namespace bidwidth {

// The parts of an explanation that differ with bookings, where a good is one link in a time slot.

/// Adds a place for each good whose price moves in the story, and lets the moves refer to those.
void name_the_goods(const NetworkMarket& market, const CalendarGoods& goods,
                    Explanation& explanation);

/// Adds the times and routes of a schedule to a prize.
void add_schedule(const NetworkMarket& market, const Round& round, const Schedule& schedule,
                  Explanation::Prize& prize);

/// Names the links that kept a loser out. `left` is the room of each good after the sale.
void add_obstacles(const NetworkMarket& market, const Round& round, const LinkBandwidths& left,
                   Explanation::Account& account);

/// Each link's part of a winner's payment under a tariff, the largest first.
std::vector<Explanation::QuotePart> quote_by_link(const NetworkMarket& market, const Sale& sale,
                                                  BidderId bidder, Bandwidth demand);

} // namespace bidwidth
