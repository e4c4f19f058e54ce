#pragma once

#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {

// What a user's mechanism is shown of a round, whether it is a program or a function.

bool is_sent_to_plugins(const Round& round, BidderId bidder);
bool has_bids_for_plugins(const Round& round);

/// With bookings it is the period, which is another number if bids are answered at once.
RoundNumber round_for_plugins(const Round& round);

/// With bookings it is the least room in the first times of all bids, so that the routes of a rule
/// that knows no calendar fit.
LinkBandwidths available_to_plugins(const Round& round);

/// The least room in each round from this one on, in a market with bookings.
std::vector<CalendarRow> calendar_of(const Round& round);
/// The exact room within the windows of the round's bids.
std::vector<CalendarRow> timeline_of(const Round& round);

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
