#pragma once

#include "algorithms/core/ids.hpp"
#include "sim/plugin/answer.hpp"

namespace bidwidth::python {

/// A round that owns all it refers to, so that Python may keep it for as long as it likes.
class RoundCopy : Pinned {
public:
    /// `topology` is a copy of the round's, which the rounds of a run share.
    RoundCopy(const Round& round, std::shared_ptr<const Topology> topology);

    /// Whether the other is this round, perhaps with other values as in a search for payments.
    bool stands_for(const Round& other) const;
    const Round& round() const { return round_; }
    const LinkBandwidths& available() const { return available_; }
    /// Throws InputError for an id that is not among the bids.
    BidderId bidder_named(std::string_view id) const;

private:
    std::shared_ptr<const Topology> topology_;
    Auction auction_;
    ListedBidders bidders_;
    std::optional<Calendar> calendar_;
    Windows windows_;
    Round round_;
    LinkBandwidths available_;
    std::unordered_map<std::string_view, BidderId> positions_;
};

/// The prices of the links in a round, which counts from 1, or else in all rounds.
struct PricesByRound {
    std::function<LinkCosts<double>(PeriodIndex)> in_round;
    LinkCosts<double> always;
};

/// An auction while a function chooses its winners. It finds routes in the room that they leave.
class OpenAuction {
public:
    explicit OpenAuction(std::shared_ptr<const RoundCopy> copy) : copy_{std::move(copy)} {}

    const RoundCopy& copy() const { return *copy_; }
    /// Checks the winner, and takes its room. Throws PluginFault.
    void award(const nlohmann::json& winner);
    /// By link. On a calendar it is the least at the bidder's first time.
    LinkBandwidths residual(BidderId bidder) const;

    /// cspf's choice.
    std::optional<Route> shortest_route(BidderId bidder) const;
    std::optional<Route> cheapest_route(BidderId bidder, LinkCosts<double> prices) const;
    /// Anywhere in the bidder's window. Only on a calendar. Empty if nothing fits.
    Schedule cheapest_holds(BidderId bidder, const PricesByRound& prices) const;

private:
    std::shared_ptr<const RoundCopy> copy_;
    std::optional<AnswerReader> winners_; ///< from the first award on
};

} // namespace bidwidth::python
