#pragma once

#include "algorithms/calendar/window.hpp"
#include "algorithms/core/allocation.hpp"

#include <map>

namespace bidwidth {

/// One route, held for some rounds in a row.
struct Stretch {
    Rounds rounds;
    Route route; ///< with its backup

    bool operator==(const Stretch&) const = default;
};

/// What a winner holds, in the order of time.
using Schedule = std::vector<Stretch>;

/// The residual capacity of each link in each future round. It keeps a row only where something
/// changes, so its size does not depend on how far ahead a booking lies.
class Calendar {
public:
    /// Each row holds from its round until the next row's.
    using Rows = std::map<RoundIndex, LinkBandwidths>;

    explicit Calendar(LinkBandwidths capacities) { rows_.emplace(0, std::move(capacities)); }

    const Rows& rows() const { return rows_; }
    const LinkBandwidths& room_in(RoundIndex round) const;
    LinkBandwidths least_room(Rounds rounds) const;

    /// Returns false if that leaves a link overbooked.
    bool hold(const Stretch& stretch, Bandwidth demand);
    void release(const Stretch& stretch, Bandwidth demand) { hold(stretch, Bandwidth{} - demand); }
    /// No later call may name an earlier round.
    void forget_before(RoundIndex round);

private:
    Rows::iterator split_at(RoundIndex round);

    Rows rows_;
};

} // namespace bidwidth
