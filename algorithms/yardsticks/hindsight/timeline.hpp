#pragma once

#include "algorithms/yardsticks/hindsight/episode.hpp"

namespace bidwidth {

/// The moments at which capacity is checked, counted from 0.
using Check = std::uint32_t;

/// One link, held from a check up to, but not at, another.
struct Hold {
    LinkId link{};
    Check from = 0;
    Check until = 0;

    bool operator==(const Hold&) const = default;
};

/// When flows end, and which moments need a capacity check: only those after which a load can fall.
class Timeline {
public:
    /// The episode must outlive it.
    explicit Timeline(const Episode& episode);

    /// The first moment at which a flow that starts at `start` has ended, or one past the last.
    MomentId end_of(const LastingBid& bid, MomentId start) const;
    /// The first moment after this one that has a failure, or one past the last.
    MomentId next_failure(MomentId moment) const { return next_failure_[moment]; }
    /// The first check at or after a moment, which may be one past the last.
    Check check_at(MomentId moment) const { return checks_before_[moment]; }
    Check check_count() const { return *(checks_before_.end() - 1); }
    /// The median number of checks that a flow lasts.
    Check median_stay() const;

private:
    const Episode* episode_;
    IdVector<MomentId, Check> checks_before_;
    IdVector<MomentId, MomentId> next_failure_;
};

} // namespace bidwidth
