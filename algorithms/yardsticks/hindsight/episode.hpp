#pragma once

#include "algorithms/calendar/calendar.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

// The input of the hindsight bound: all of a run's bids and failures, known in advance.

/// The links that are down. Null for none.
using Outage = std::shared_ptr<const std::vector<LinkId>>;

/// An auction at which a load can rise: somebody may start, or flows have been moved.
struct Moment {
    struct Failure {
        Ticks time = 0;
        Outage outage; ///< just after it
    };

    Ticks time = 0;
    Outage outage;
    std::optional<Failure> failure; ///< the latest one since the previous moment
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
    /// With bookings, one for each bid, whose duration is then that of the rounds that it holds. A
    /// transfer has a moment for each round of its window, and the duration of one round.
    IdVector<BidderId, Window> windows{};
};

using LinkFlags = IdVector<LinkId, bool>;

/// Marks every link that a route of some bid could use, and perhaps others. Those that stay
/// unmarked are too narrow, too slow, out of reach, or lead only to dead ends.
void mark_usable_links(const Episode& episode, LinkFlags& is_usable);

} // namespace bidwidth
