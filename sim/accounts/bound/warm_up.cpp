#include "sim/accounts/bound/warm_up.hpp"

#include "sim/engine/venue.hpp"

namespace bidwidth {

WarmUp::WarmUp(const NetworkMarket& market, const Settings& settings)
    : market_{&market}, rounds_{settings.warmup} {
    if (rounds_ == 0 || !market.round_length.is_zero()) return;
    for (Venue venue{market, settings.seed}; auctions_.size() <= rounds_ && venue.advance();
         venue.dismiss({}))
        auctions_.push_back(venue.now());
}

bool WarmUp::is_outlasted_by(const Bidder& bidder, RoundNumber round) const {
    const RoundNumber last = round + bidder.patience;
    if (last > rounds_) return true;
    const Ticks end = market_->has_bookings ? window_of(bidder, *market_).deadline
                                            : time_of_a_flow(bidder, time_of(last)).finish;
    return end > time_of(rounds_ + 1).ticks();
}

Time WarmUp::time_of(RoundNumber round) const {
    const Ticks length = market_->round_length.ticks();
    if (length == 0) return round <= auctions_.size() ? auctions_[round - 1] : Time::never();
    const auto before = static_cast<Ticks>(round - 1);
    return before < for_ever / length ? Time::from_ticks(before * length) : Time::never();
}

} // namespace bidwidth
