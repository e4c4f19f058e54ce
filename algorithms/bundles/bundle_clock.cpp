#include "algorithms/bundles/bundle_mechanisms.hpp"

#include <ranges>
#include <stdexcept>

namespace bidwidth {

Allocation clock_auction(const BundleAuction& auction, ClockRules rules, SaleOptions options) {
    validate(auction);
    PriceClock clock{auction.supplies, rules, options.story};
    std::vector<PriceClock::Holding> holdings;
    for (const BidderId bidder : auction.bids.ids()) {
        const BundleBid& bid = auction.bids[bidder];
        if (bid.offers.size() > 1)
            throw std::invalid_argument{"clock is truthful only for bidders who want one bundle"};
        if (bid.offers.empty()) continue;
        const Offer& offer = bid.offers.front();
        if (!auction.within_cap(offer) || !fits(offer, auction.supplies)) continue;
        PriceClock::Holding& holding = holdings.emplace_back();
        for (const Part& part : offer.bundle)
            holding.uses.push_back({part.good, part.quantity.bps()});
        clock.enter(holding, {bidder, Units::from_bps(1), 1, offer.value, bid.reserve});
    }
    while (clock.tick()) {
        // From the last, so that ties go to the earlier bidder.
        for (PriceClock::Holding& holding : std::views::reverse(holdings)) {
            if (clock.is_pressed(holding)) clock.call(holding, holding);
        }
    }
    Allocation allocation;
    for (const PriceClock::Holding& holding : holdings) {
        for (const PriceClock::Bid& bid : holding.bids)
            allocation.push_back({bid.bidder, {}, options.payments.of(bid.bidder, bid.payment)});
    }
    return allocation;
}

} // namespace bidwidth
