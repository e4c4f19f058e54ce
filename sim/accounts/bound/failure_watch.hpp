#pragma once

#include "algorithms/yardsticks/hindsight/episode.hpp"
#include "sim/engine/link_health.hpp"

namespace bidwidth {

/// Follows a run's failures for the hindsight bound.
class FailureWatch {
public:
    /// Ignores the links that `is_watched` does not mark. The market must outlive this object.
    FailureWatch(const NetworkMarket& market, Seed seed, LinkFlags is_watched)
        : is_watched_{std::move(is_watched)}, health_{market, seed} {}

    Time next_change() const { return health_.next_change(); }
    /// The state at `now`, with the last failure since the previous call. If the run
    /// `may_have_ended`, a flow may move at that failure, but need not.
    Moment moment_at(Time now, bool may_have_ended);

private:
    Outage outage() const;

    LinkFlags is_watched_;
    LinkHealth health_;
    Outage outage_;
};

} // namespace bidwidth
