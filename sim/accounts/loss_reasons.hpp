#pragma once

#include "sim/mechanisms/mechanisms.hpp"
#include "sim/engine/link_health.hpp"
#include "sim/accounts/widths.hpp"

namespace bidwidth {

/// The room that the sale leaves on each link, or on a calendar on each of the auction's goods.
LinkBandwidths room_left_by(const Sale& sale, const Round& round);

/// Says why the losers of one auction lost. docs/results.md explains each reason.
class LossReasons {
public:
    /// The round's auction and goods, and the rules, must outlive this.
    LossReasons(const Round& round, const NetworkRules& rules, const LinkHealth& health,
                const Sale& sale);

    Reason of(BidderId bidder);

private:
    enum class Stage : bool { before_the_sale, after_the_sale };

    bool has_room(Stage stage, BidderId bidder, Bandwidth demand);

    const Auction* auction_;
    const CalendarGoods* goods_;
    const NetworkRules* rules_;
    IdVector<BidderId, Reason> own_reasons_;
    LinkBandwidths left_;
    Widths empty_;
    Widths before_;
    Widths after_; ///< not used on a calendar
};

} // namespace bidwidth
