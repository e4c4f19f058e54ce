#pragma once

#include "sim/engine/network/episodes.hpp"
#include "sim/engine/network/failure_watch.hpp"

namespace bidwidth {

/// for_each_episode in a market with bookings. It splits the calendar at each time that no window
/// spans, regardless of when the bids were made.
void cut_bookings_into_episodes(const NetworkMarket& market, const Settings& settings,
                                FailureWatch failures, const EpisodeUser& use);

} // namespace bidwidth
