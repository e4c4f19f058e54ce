#pragma once

#include "algorithms/calendar/window.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

// The input of the hindsight bound: all of a run's bids and failures, known in advance.

/// The links that are down. Null for none.
using Outage = std::shared_ptr<const std::vector<LinkId>>;

/// An auction at which a load can rise: somebody may start, or flows have been moved. With
/// bookings it begins a cell of time, which lasts until the next, and whose mean load has to fit.
struct Moment {
    struct Failure {
        Ticks time = 0;
        Outage outage; ///< just after it
    };

    Ticks time = 0;
    Outage outage;
    std::optional<Failure> failure{}; ///< the latest one since the previous moment
    /// With bookings: an outage in this cell may have been unknown to a bid made before this time.
    Ticks surprise = 0;
};

enum class MomentId : std::uint32_t {};

struct LastingBid {
    Request request;
    MomentId first{}; ///< it may start at any moment from this one to the last
    MomentId last{};
    std::optional<Ticks> duration; ///< empty: for ever
    Ticks auction = 0;             ///< the time of its first auction
};

/// A stretch of a run that starts with an empty network. The network must outlive it.
struct Episode {
    const Network* network = nullptr;
    TreeRules trees;
    IdVector<MomentId, Moment> moments{};
    IdVector<BidderId, LastingBid> bids{};
    /// With bookings, one for each bid. Its first and last moments are then the cells of its
    /// window.
    Windows windows{};
    Ticks end = for_ever; ///< of the last cell

    MomentId moment_at(Ticks time) const {
        return static_cast<MomentId>(std::ranges::upper_bound(moments, time, {}, &Moment::time) -
                                     moments.begin() - 1);
    }
    Interval cell_of(MomentId moment) const {
        const std::size_t next = index_of(moment) + 1;
        return {moments[moment].time,
                next < moments.size() ? moments[static_cast<MomentId>(next)].time : end};
    }
};

using LinkFlags = IdVector<LinkId, bool>;

/// Marks every link that a route of some bid could use, and perhaps others. Those that stay
/// unmarked are too narrow, too slow, out of reach, or lead only to dead ends.
void mark_usable_links(const Episode& episode, LinkFlags& is_usable);

} // namespace bidwidth
