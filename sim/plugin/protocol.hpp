#pragma once

#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {

// What a user's mechanism is shown of a round, whether it is a program or a function.

bool is_sent_to_plugins(const Round& round, BidderId bidder);
bool has_bids_for_plugins(const Round& round);

/// `room` is by link, or on a calendar by good. On a calendar the result is the least room of each
/// link in the first rounds that the bidder may get.
LinkBandwidths residual_for(const Round& round, const LinkBandwidths& room, BidderId bidder);

/// With bookings it is the least room in the first rounds of all bids, so that the routes of a rule
/// that knows no calendar fit.
LinkBandwidths available_to_plugins(const Round& round);

/// The room from this round on, in a market with bookings.
Calendar::Rows calendar_of(const Round& round);

/// Any `count` rounds of the range will do: in a row, unless the bid is pausable.
struct RoundsWanted {
    Rounds range;
    std::optional<RoundIndex> count; ///< empty: for ever
};
RoundsWanted rounds_wanted_in(const Window& window);

/// The lines that a plug-in is sent, for one network. docs/plugins.md describes them.
class Protocol {
public:
    /// The topology must outlive it.
    explicit Protocol(const Topology& topology);

    std::string start_line(const Round& first, Seed seed, const Parameters& parameters) const;
    std::string auction_line(const Round& round, bool is_trial) const;

private:
    const Topology* topology_;
    IdVector<NodeId, std::string> node_names_; ///< as JSON
};

} // namespace bidwidth
