#pragma once

#include "algorithms/yardsticks/hindsight/episode.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "sim/accounts/bound/warm_up.hpp"
#include "sim/engine/link_health.hpp"
#include "sim/model/records.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// Follows a run's failures for the hindsight bound.
class FailureWatch {
public:
    /// Ignores the links that `is_watched` does not mark. The market must outlive this object.
    FailureWatch(const NetworkMarket& market, Seed seed, LinkFlags is_watched)
        : is_watched_{std::move(is_watched)}, health_{market, seed} {}

    Time next_change() const { return health_.next_change(); }
    Time last_surprise() const { return health_.last_surprise(); }
    /// The state at `now`, with the last failure since the previous call.
    Moment moment_at(Time now);

private:
    Outage outage() const;

    LinkFlags is_watched_;
    LinkHealth health_;
    Outage outage_;
};

/// `round` is set if the episode is that round's new bidders and nothing else.
using EpisodeUser = std::function<void(const Episode& episode, std::optional<RoundNumber> round)>;

/// Splits a run into independent episodes for the hindsight bound, at each time that no flow or
/// waiting bidder can span. The episodes hold the bids within max_demand that outlast the
/// warm-up. Failures of links that no route can use are left out.
void for_each_episode(const NetworkMarket& market, const Settings& settings,
                      const EpisodeUser& use);

/// Throws Refusal if no bid may be added to that many.
void check_the_size_of_the_bound(std::size_t bids);

/// for_each_episode in a market with bookings. It splits the calendar at each time that no window
/// spans, regardless of when the bids were made.
void cut_bookings_into_episodes(const NetworkMarket& market, const Settings& settings,
                                FailureWatch failures, const EpisodeUser& use);

/// An upper bound on welfare, given all bidders and failures in advance. It depends only on the
/// scenario and its seed, so all mechanisms share it.
struct Hindsight {
    std::optional<Bound> bound{}; ///< empty without `bound`, and in a reverse auction
    double oracle_factor = 1;     ///< Above 1, approximate trees loosened the bound.
    /// The bound of each round that starts on an empty network with only new bidders, in order.
    std::vector<std::pair<RoundNumber, Bound>> rounds{};
    bool search_was_too_large = false; ///< A route search gave up, so there is no bound.
};

Hindsight hindsight_of(const Scenario& scenario);

} // namespace bidwidth
