#include "sim/engine/network/network_run.hpp"

#include "sim/engine/network/window_payments.hpp"

namespace bidwidth {

NetworkRun::NetworkRun(const NetworkMarket& market, const Settings& settings,
                       const Mechanism& mechanism)
    : market_{&market}, mechanism_{&mechanism}, venue_{market, settings.seed},
      seller_{mechanism.seller_for(settings)} {}

Sale NetworkRun::sell(Payments payments) {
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
    return seller(round, payments);
}

} // namespace bidwidth
