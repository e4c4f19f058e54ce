#pragma once

#include "algorithms/exact/hindsight/episode.hpp"
#include "sim/model/records.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// `round` is set if the episode is that round's new bidders and nothing else.
using EpisodeUser = std::function<void(const Episode& episode, std::optional<RoundNumber> round)>;

/// Goes through a run with no mechanism, and hands over its counted bids within max_demand. It cuts
/// the run wherever no flow can last and no bidder can wait. Failures of links that no route can
/// use are left out.
void for_each_episode(const NetworkMarket& market, const Settings& settings,
                      const EpisodeUser& use);

} // namespace bidwidth
