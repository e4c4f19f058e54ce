#pragma once

#include "sim/engine/venue.hpp"

namespace bidwidth {

/// One mechanism on a network, which the caller steps from auction to auction:
///
///     while (run.advance()) run.settle(run.sell(payments));
///
/// To keep accounts, pass them to each step as its observer.
/// A copy continues independently, and meets the same bidders and failures. A plug-in's state
/// cannot be copied, so copies of its run may only hold trials.
class NetworkRun {
public:
    /// The market and the mechanism must outlive this object.
    NetworkRun(const NetworkMarket& market, const Settings& settings, const Mechanism& mechanism);

    /// Goes on to the next auction. False if the run is over.
    bool advance(RunObserver* observer = nullptr) { return venue_.advance(observer); }
    /// Has the mechanism hold the auction that is due, and learn from it. It computes only a sample
    /// of the payments if the settings ask for that.
    Sale sell(SaleOptions options);
    /// Admits the winners, and ends the auction. Throws Infeasible for an allocation that is wrong.
    void settle(const Sale& sale, RunObserver* observer = nullptr);
    /// Sells without payments, and settles.
    void play_round() { settle(sell(Payments::skip)); }

    /// Ends the run. It throws if a plug-in's fault shows only then.
    void finish(RunObserver* observer = nullptr);

    /// What `sell` would return. The mechanism learns nothing from it.
    Sale trial(SaleOptions options) const;
    /// A trial whose payments are those of this round, even where windows would lower them.
    Sale trial_of_this_round(SaleOptions options) const;

    bool charges_over_windows() const;
    const Venue& venue() const { return venue_; }
    /// Lets the audit and `explain` change who bids.
    Venue& venue() { return venue_; }

private:
    Sale sell_without_sampling(SaleOptions options);
    Sale hand_to(Seller& seller, bool is_trial, SaleOptions options) const;

    const NetworkMarket* market_;
    const Mechanism* mechanism_;
    Venue venue_;
    Seller seller_;
    std::optional<std::size_t> sample_size_;
    Random sample_draws_;
};

/// Whether this mechanism charges over whole windows in this market.
bool charges_over_windows(const NetworkMarket& market, const Mechanism& mechanism);

/// For the winners of the auction that is due: lowers each payment to the least value that would
/// have won in any round that the winner could wait for, in the run without it (Parkes, "Online
/// Mechanisms").
void lower_to_window_payments(const NetworkRun& run, Allocation& allocation);

} // namespace bidwidth
