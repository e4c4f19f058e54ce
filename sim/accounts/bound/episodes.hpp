#pragma once

#include "algorithms/yardsticks/hindsight/episode.hpp"
#include "sim/accounts/bound/failure_watch.hpp"
#include "sim/model/records.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// `round` is set if the episode is that round's new bidders and nothing else.
using EpisodeUser = std::function<void(const Episode& episode, std::optional<RoundNumber> round)>;

/// Splits a run into independent episodes for the hindsight bound, at each time that no flow or
/// waiting bidder can span. The episodes hold the bids within max_demand that count after the
/// warm-up. Failures of links that no route can use are left out.
void for_each_episode(const NetworkMarket& market, const Settings& settings,
                      const EpisodeUser& use);

/// for_each_episode in a market with bookings. It splits the calendar at each time that no window
/// spans, regardless of when the bids were made.
void cut_bookings_into_episodes(const NetworkMarket& market, const Settings& settings,
                                FailureWatch failures, const EpisodeUser& use);

} // namespace bidwidth
