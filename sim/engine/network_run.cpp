#include "sim/engine/network_run.hpp"

#include "sim/mechanisms/payments.hpp"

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
        if (!run.advance() || run.venue().is_past_all_bids()) break;
        least = std::min(least, payment_if_it_bid(winner, run).value_or(least));
    }
    return least;
}

} // namespace

NetworkRun::NetworkRun(const NetworkMarket& market, const Settings& settings,
                       const Mechanism& mechanism)
    : market_{&market}, mechanism_{&mechanism}, venue_{market, settings.seed},
      seller_{mechanism.seller_for(market, settings)},
      sample_size_{mechanism.gains_by_sampling() ? settings.sample_payments : std::nullopt},
      sample_draws_{settings.seed, Stream::payment_sample} {}

Sale NetworkRun::sell(SaleOptions options) {
    // A sample is drawn from the winners of a trial.
    const auto hold = [this](SaleOptions wanted) -> Sale {
        return wanted.payments.skipped() ? trial(wanted) : sell_without_sampling(wanted);
    };
    SaleTimer timer{options};
    Sale sale =
        sample_size_ && !options.payments.skipped()
            ? sell_with_a_sample(
                  hold, venue_.waiting().size(), timer.options(), *sample_size_,
                  std::bind_front(market_->has_bookings ? guess_from_the_bids : guess_payments,
                                  std::cref(venue_.auction())),
                  sample_draws_)
            : sell_without_sampling(timer.options());
    sale.time = timer.stop();
    return sale;
}

void NetworkRun::settle(const Sale& sale, RunObserver* observer) {
    venue_.admit(sale, observer);
    venue_.dismiss(sale.allocation);
}

void NetworkRun::finish(RunObserver* observer) {
    seller_.finish();
    if (observer == nullptr) return;
    venue_.let_the_last_round_run_out(observer);
    observer->on_end(venue_);
}

Sale NetworkRun::sell_without_sampling(SaleOptions options) {
    if (options.payments.skipped() || !charges_over_windows() ||
        std::ranges::none_of(venue_.waiting(), &Bidder::patience))
        return hand_to(seller_, false, options);
    // Window payments start from the run as it was before this auction.
    Seller after = seller_;
    Sale sale = hand_to(after, false, options);
    options.report(0);
    lower_to_window_payments(*this, sale.allocation);
    seller_ = std::move(after);
    return sale;
}

Sale NetworkRun::trial(SaleOptions options) const {
    Sale sale = trial_of_this_round(options);
    if (charges_over_windows()) lower_to_window_payments(*this, sale.allocation);
    return sale;
}

Sale NetworkRun::trial_of_this_round(SaleOptions options) const {
    Seller copy = seller_;
    return hand_to(copy, true, options);
}

bool NetworkRun::charges_over_windows() const {
    return bidwidth::charges_over_windows(*market_, *mechanism_);
}

Sale NetworkRun::hand_to(Seller& seller, bool is_trial, SaleOptions options) const {
    if (venue_.waiting().empty() && !mechanism_->network.sees_empty_rounds) return {};
    Round round = venue_.round();
    round.is_trial = is_trial;
    return seller(round, options.with(mechanism_->payments_among(options.payments)));
}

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
