#pragma once

#include "sim/model/records.hpp"

namespace bidwidth {

/// How long a run without `rounds` lasts. It follows from the bids alone, whoever wins, so it is
/// the same for every mechanism.
class Horizon {
public:
    /// After the last bid, at most this many rounds are held only to be logged.
    static constexpr Ticks most_empty_rounds = 100'000;

    /// The market must outlive this object.
    explicit Horizon(const NetworkMarket& market) : market_{&market} {}

    /// The bidder first bids in that round.
    void cover(const Bidder& bidder, RoundNumber round) {
        const Time length = market_->round_length;
        const Time auction = auction_after(bidder.arrival, length);
        const double waits = static_cast<double>(bidder.patience) * length.units();
        const Time last_auction =
            waits < Time::max_units
                ? auction + Time::from_ticks(static_cast<Ticks>(bidder.patience) * length.ticks())
                : Time::never();
        last_bid_ = std::max(last_bid_, last_auction);
        end_ = std::max(end_, market_->has_bookings ? end_of_the_booking(bidder, auction)
                                                    : end_if_won_at(last_auction, bidder.duration));
        if (!length.is_zero()) return;
        // With an auction at each arrival, this one lets the patient bidders start later.
        std::erase_if(patient_, [&](const Patient& one) -> bool { return one.last_round < round; });
        for (const Patient& one : patient_)
            end_ = std::max(end_, end_if_won_at(auction, one.duration));
        if (bidder.patience > 0) patient_.push_back({round + bidder.patience, bidder.duration});
    }

    /// The last auction in which somebody could bid.
    Time last_bid() const { return last_bid_; }
    /// When the last finite flow could end, and the last permanent one has begun.
    Time end() const { return end_; }
    /// Whether the auctions from `now` to the end are not held, but for one that closes the
    /// accounts.
    bool skips_rounds_after(Time now) const {
        const Ticks length = market_->round_length.ticks();
        return now >= last_bid_ &&
               (length == 0 || (end_ - now).ticks() / length > most_empty_rounds);
    }

private:
    struct Patient {
        RoundNumber last_round;
        Time duration;
    };

    static Time end_if_won_at(Time auction, Time duration) {
        return auction + duration == Time::never() ? auction : auction + duration;
    }
    Time end_of_the_booking(const Bidder& bidder, Time auction) const {
        const Window window = window_of(bidder, *market_);
        if (!window.is_open()) return auction;
        if (window.duration) return Time::from_ticks(window.deadline);
        return Time::from_ticks(window.earliest + (window.earliest > auction.ticks() ? 1 : 0));
    }

    const NetworkMarket* market_;
    Time last_bid_;
    Time end_;
    std::vector<Patient> patient_;
};

} // namespace bidwidth
