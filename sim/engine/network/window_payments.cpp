#include "sim/engine/network/window_payments.hpp"

#include <oneapi/tbb/parallel_for_each.h>

namespace bidwidth {
namespace {

/// What the bidder would pay in the auction that is due. Neither the venue nor the seller changes.
std::optional<Money> payment_if_it_bid(const Bidder& bidder, Venue& venue, const Seller& seller) {
    const BidderId id = venue.add(bidder);
    const Allocation allocation = Seller{seller}(venue.round(), Payments::only(id)).allocation;
    venue.withdraw(id);
    const auto award = std::ranges::find(allocation, id, &Award::bidder);
    return award != allocation.end() ? award->payment : std::nullopt;
}

/// Earlier rounds need no look, since the winner lost them at its full value.
// NOLINTNEXTLINE(performance-unnecessary-value-param): a call changes what the seller remembers
Money least_in_the_window(const Award& award, Venue venue, Seller seller) {
    const Bidder winner = venue.waiting()[award.bidder];
    const Money floor = reserve_price(venue.round().auction, winner.request);
    Money least = award.payment.value();
    venue.withdraw(award.bidder);
    for (RoundCount waited = 0; waited < winner.patience && least > floor; ++waited) {
        venue.settle(seller(venue.round(), Payments::skip).allocation);
        if (!venue.advance()) break;
        least = std::min(least, payment_if_it_bid(winner, venue, seller).value_or(least));
    }
    return least;
}

} // namespace

bool charges_over_windows(const NetworkMarket& market, const NetworkRules& rules) {
    return market.patient_payments == PatientPayments::window && rules.ignores_losers;
}

Sale sell_with_window_payments(const Venue& venue, Seller& seller, Payments payments) {
    const Seller before = seller;
    Sale sale = seller(venue.round(), payments);
    tbb::parallel_for_each(sale.allocation, [&](Award& award) -> void {
        if (award.payment && venue.waiting()[award.bidder].patience > 0)
            award.payment = least_in_the_window(award, venue, before);
    });
    return sale;
}

} // namespace bidwidth
