#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/engine/network/link_health.hpp"
#include "sim/engine/network/widths.hpp"

namespace bidwidth {

/// Says why the losers of one auction lost. docs/results.md explains each reason.
class LossReasons {
public:
    /// `left` is what the auction did not sell. The auction and the rules must outlive this.
    LossReasons(const Auction& auction, const NetworkRules& rules, const LinkHealth& health,
                LinkBandwidths left);

    Reason of(const Request& request);

private:
    const Auction* auction_;
    const NetworkRules* rules_;
    Widths empty_;
    Widths before_;
    Widths after_;
};

} // namespace bidwidth
