#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/engine/network/link_health.hpp"

#include <map>

namespace bidwidth {

/// Says why the losers of one auction lost. docs/results.md explains each reason.
class LossReasons {
public:
    /// `left` is what the auction did not sell. All but that must outlive the object.
    LossReasons(const Auction& auction, const NetworkRules& rules, const LinkHealth& health,
                LinkBandwidths left);

    std::string_view of(const Request& request);

private:
    /// The largest demand that could reach all terminals over links with this much room.
    class Widths {
    public:
        Widths(const Network& network, LinkBandwidths room)
            : network_{&network}, room_{std::move(room)} {}
        Bandwidth of(const Request& request);

    private:
        const Network* network_;
        LinkBandwidths room_;
        std::map<NodeId, IdVector<NodeId, Bandwidth>> by_source_;
    };

    const Auction* auction_;
    const NetworkRules* rules_;
    Widths empty_;
    Widths before_;
    Widths after_;
};

} // namespace bidwidth
