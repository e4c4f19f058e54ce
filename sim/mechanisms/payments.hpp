#pragma once

#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/records.hpp"

namespace bidwidth {

struct CriticalValue {
    /// The least value, or in a reverse auction the highest cost, with which the bidder wins. Empty
    /// if there is none, or it is not known.
    std::optional<Money> amount{};
    bool is_known = true; ///< false if the mechanism withheld its payments
};

/// Holds the auction with another value for the bidder, and computes only that bidder's payment.
using SaleWithBid = std::function<Sale(Money bid)>;

/// A truthful mechanism charges a bidder the same for every bid that wins, so one is enough. This
/// tries the bidder's own, and then ever higher ones, from a few times the sum of all bids.
CriticalValue critical_value_by(const SaleWithBid& sell, BidderId bidder, Money own_bid,
                                Money all_bids);

/// The relative precision of a critical value found by bisection.
inline constexpr double bisection_precision = 1e-8;

/// The least value with which a bid still wins, if a higher one never loses. It never tries 0,
/// which a rule may divide by, so a value below 1e-12 of the bid counts as 0.
Money bisect_critical_value(const std::function<bool(Money)>& wins_with, Money winning_bid,
                            Money reserve);

/// Holds the auction with another bid for one bidder, which must have a single offer.
Sale sale_with_bid(OneShotMarket market, const Settings& settings, const Mechanism& mechanism,
                   BidderId bidder, Money bid, SaleOptions options = Payments::skip);
CriticalValue critical_value_in(const OneShotMarket& market, const Settings& settings,
                                const Mechanism& mechanism, BidderId bidder,
                                Story* story = nullptr);

/// What is known of a winner's payment before it is computed.
struct PaymentGuess {
    Money likely = 0; ///< a good guess narrows the interval, and a bad one cannot bias the estimate
    Money reserve = 0;
    Money bid = 0;
};

/// Returns a guess for each award, in the allocation's order.
using GuessPayments = std::function<std::vector<PaymentGuess>(const Allocation&)>;

/// Computes at most `size` payments, which is 2 or more. `sell` holds the same auction each time.
Sale sell_with_a_sample(const std::function<Sale(SaleOptions)>& sell, std::size_t bidders,
                        SaleOptions options, std::size_t size, const GuessPayments& guess,
                        Random& random);

/// Adds the sale's payments, or their estimate and its error, to a round that has a revenue.
void add_revenue(const Sale& sale, RoundRecord& round);

/// What each winner may pay, judged from the outcome alone. A threshold per Mb/s usually lies
/// between the best loser and the worst winner with the same terminals, and adds up along a route.
std::vector<PaymentGuess> guess_payments(const Auction& auction, const Allocation& allocation);
/// Guesses that each winner pays its bid. For bookings, whose rivals differ from round to round, so
/// that no single price fits a link.
std::vector<PaymentGuess> guess_from_the_bids(const Auction& auction, const Allocation& allocation);

/// Times one sale, and the part of it that the mechanism reports as work on payments.
class SaleTimer : Pinned {
public:
    explicit SaleTimer(SaleOptions wanted) : wanted_{wanted} {}

    /// The options to pass to the mechanism, so that it reports to this timer.
    SaleOptions options() const {
        SaleOptions timed = wanted_;
        if (!timed.payments.skipped()) timed.progress = &listener_;
        return timed;
    }

    SaleTime stop() {
        on_progress(1);
        return {Clock::now() - start_, in_payments_};
    }

private:
    using Clock = std::chrono::steady_clock;

    void on_progress(double share_done) {
        if (share_done == 0 && !is_charging_) since_ = Clock::now();
        if (share_done == 1 && is_charging_) in_payments_ += Clock::now() - since_;
        is_charging_ = share_done == 0 || (is_charging_ && share_done < 1);
        if (share_done > 0 && share_done < 1) wanted_.report(share_done);
    }

    SaleOptions wanted_;
    ProgressListener listener_ = [this](double share_done) -> void { on_progress(share_done); };
    Clock::time_point start_ = Clock::now();
    Clock::time_point since_;
    bool is_charging_ = false;
    Seconds in_payments_{};
};

} // namespace bidwidth
