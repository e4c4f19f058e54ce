#include "sim/engine/network_run.hpp"

#include "sim/engine/sale_timer.hpp"
#include "sim/mechanisms/payment_sample.hpp"

namespace bidwidth {

NetworkRun::NetworkRun(const NetworkMarket& market, const Settings& settings,
                       const Mechanism& mechanism)
    : market_{&market}, mechanism_{&mechanism}, venue_{market, settings.seed},
      seller_{mechanism.seller_for(market, settings)},
      sample_size_{mechanism.gains_by_sampling() ? settings.sample_payments : std::nullopt},
      sample_draws_{settings.seed, Stream::payment_sample} {}

Sale NetworkRun::sell(Payments payments) {
    // A sample is drawn from the winners of a trial.
    const auto hold = [this](Payments wanted) -> Sale {
        return wanted.skipped() ? trial(wanted) : sell_without_sampling(wanted);
    };
    SaleTimer timer{payments};
    Sale sale =
        sample_size_ && !payments.skipped()
            ? sell_with_a_sample(
                  hold, venue_.waiting().size(), timer.payments(), *sample_size_,
                  std::bind_front(market_->has_bookings ? guess_from_the_bids : guess_payments,
                                  std::cref(venue_.auction())),
                  sample_draws_)
            : sell_without_sampling(timer.payments());
    sale.time = timer.stop();
    return sale;
}

void NetworkRun::settle(const Sale& sale, RunObserver* observer) {
    venue_.admit(sale);
    if (observer != nullptr) observer->on_sale(venue_, sale);
    venue_.dismiss(sale.allocation);
}

void NetworkRun::finish(RunObserver* observer) {
    seller_.finish();
    if (observer == nullptr) return;
    venue_.let_the_last_round_run_out(observer);
    observer->on_end(venue_);
}

Sale NetworkRun::sell_without_sampling(Payments payments) {
    if (payments.skipped() || !charges_over_windows()) return hand_to(seller_, false, payments);
    // Window payments start from the run as it was before this auction.
    Seller after = seller_;
    Sale sale = hand_to(after, false, payments);
    payments.report(0);
    lower_to_window_payments(*this, sale.allocation);
    seller_ = std::move(after);
    return sale;
}

Sale NetworkRun::trial(Payments payments) const {
    Sale sale = trial_of_this_round(payments);
    if (charges_over_windows()) lower_to_window_payments(*this, sale.allocation);
    return sale;
}

Sale NetworkRun::trial_of_this_round(Payments payments) const {
    Seller copy = seller_;
    return hand_to(copy, true, payments);
}

bool NetworkRun::charges_over_windows() const {
    return bidwidth::charges_over_windows(*market_, *mechanism_);
}

Sale NetworkRun::hand_to(Seller& seller, bool is_trial, Payments payments) const {
    if (venue_.waiting().empty() && !mechanism_->network.sees_empty_rounds) return {};
    Round round = venue_.round();
    round.is_trial = is_trial;
    return seller(round, mechanism_->payments_among(payments));
}

} // namespace bidwidth
