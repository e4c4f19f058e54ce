#include "sim/engine/network_run.hpp"

#include "algorithms/core/cancellation.hpp"

#include <oneapi/tbb/parallel_for_each.h>

namespace bidwidth {
namespace {

/// What the bidder would pay in the auction that is due. The run is left as it was.
std::optional<Money> payment_if_it_bid(const Bidder& bidder, NetworkRun& run) {
    const BidderId id = run.venue().add(bidder);
    const Allocation allocation = run.trial_of_this_round(Payments::only(id)).allocation;
    run.venue().withdraw(id);
    const Award* const award = award_of(allocation, id);
    return award != nullptr ? award->payment : std::nullopt;
}

/// The least critical value in the winner's window. It lost earlier rounds, so they are skipped.
Money least_in_the_window(const Award& award, NetworkRun run) {
    const Bidder winner = run.venue().waiting()[award.bidder];
    const Money floor = reserve_price(run.venue().auction(), winner.request);
    Money least = award.payment.value();
    run.venue().withdraw(award.bidder);
    for (RoundCount waited = 0; waited < winner.patience && least > floor; ++waited) {
        run.play_round();
        if (!run.advance()) break;
        least = std::min(least, payment_if_it_bid(winner, run).value_or(least));
    }
    return least;
}

} // namespace

bool charges_over_windows(const NetworkMarket& market, const Mechanism& mechanism) {
    return market.patient_payments == PatientPayments::window &&
           mechanism.truthful_on(market).has(Dimension::patience);
}

void lower_to_window_payments(const NetworkRun& run, Allocation& allocation) {
    tbb::parallel_for_each(allocation, [&](Award& award) -> void {
        if (award.payment && run.venue().waiting()[award.bidder].patience > 0)
            award.payment = least_in_the_window(award, run);
    });
    throw_if_cancelled();
}

} // namespace bidwidth
