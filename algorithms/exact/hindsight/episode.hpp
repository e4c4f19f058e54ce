#pragma once

// What someone who knew all bidders and all failures in advance would plan with.

#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// A time or a duration, in any one unit. The sum of two must not overflow.
using Ticks = std::int64_t;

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
    std::optional<Failure> failure; ///< the last since the moment before
};

enum class MomentId : std::uint32_t {};

struct LastingBid {
    Request request;
    MomentId first{}; ///< it may start at any moment from this one to the last
    MomentId last{};
    std::optional<Ticks> duration; ///< empty: for ever
};

/// A stretch of a run that starts with an empty network. The network must outlive it.
struct Episode {
    const Network* network = nullptr;
    TreeRules trees;
    IdVector<MomentId, Moment> moments{};
    IdVector<BidderId, LastingBid> bids{};
};

} // namespace bidwidth
