#pragma once

#include "algorithms/core/allocation.hpp"

namespace bidwidth {

/// The constants of a Scarcity. docs/pricing.md gives the formula.
struct ScarcityTuning {
    double markup;      ///< on the mean value of a link's room
    double premium;     ///< for each unit of the values' spread, where only the best bids get room
    double pooling;     ///< the weight of the network's load in each link's
    double sharpness;   ///< how fast spare room on a wide link removes the risk
    double own_room;    ///< the part of a bid's own demand that counts as gone
    double toll;        ///< keeps routes short, and vanishes with the network's load
    double unseen_bids; ///< A few early bids are little evidence of a load.
};

/// Estimates from earlier bids what a link's room is worth to later ones: the mean value of that
/// room times the risk that it runs out. Price rules that learn by feedback are slow to notice
/// that nobody wants a link, so this limits their prices.
class Scarcity {
public:
    /// A narrow link needs this long to show its load.
    static constexpr double remembered_stays = 40;

    Scarcity(const LinkBandwidths& capacities, const ScarcityTuning& tuning);

    /// Lets time pass, and multiplies the weight of all that was seen by `kept`.
    void pass(double time, double kept);
    /// Call it for winners and losers alike.
    void add_bid(Money value, double mbps, double stay);
    /// The bids that have no known route are taken to be spread as those that have one.
    void add_route(const Route& route, double volume);
    /// Works out what limited() uses, if enough has changed. The bids so far are spread over at
    /// least `least_time`, and prices are in multiples of `unit`.
    void update(double least_time, Money unit);

    /// A link's price for a Mb/s and time unit, where a rule proposes `price`. `booked` and `own`
    /// are the shares of the link that are sold and that the bid asks for. `to_come` is the share
    /// of the demand for that time that has yet to bid. It never falls as `own` grows.
    double limited(double price, std::size_t link, double booked, double own,
                   double to_come) const {
        constexpr double least_price = 1e-12; // keeps routes short where room is free
        const Link& state = links_[link];
        const double risk =
            risk_of(state.load * to_come, 1 - booked - (tuning_.own_room * own), state.sharpness);
        return (least_price * state.tie_break) + state.flat_price +
               std::min(price, state.toll + (state.worth * with_premium(risk, state.premium)));
    }

private:
    struct Link {
        double capacity;
        double tie_break;
        double volume = 0;       ///< of the bids that were routed over it
        double route_shares = 0; ///< the same, each over the length of its route
        double load = 0;         ///< offered, as a share of the capacity
        double sharpness = 0;
        double worth = 0;
        double premium = 0;
        double toll = 0;
        double flat_price = 0;
    };

    /// Stands in for the chance that `demand` exceeds `room`, which are shares of a link. For a
    /// link that holds one flow it is Erlang's loss formula.
    static double risk_of(double demand, double room, double sharpness) {
        constexpr double least_room = 0.05;
        room = std::max(least_room, room);
        const double spare = std::max(0.0, room - demand);
        const double safety = 1 + (sharpness * spare * spare);
        return demand / ((demand + room) * safety * safety);
    }

    static double with_premium(double risk, double premium) {
        return risk * (1 + (premium * risk * risk));
    }

    void fade_the_links();
    void price_the_links(double worth_of_a_route, double premium, double load_per_volume);

    ScarcityTuning tuning_;
    std::vector<Link> links_;
    double capacity_ = 0;          ///< of all links
    double kept_of_the_links_ = 1; ///< what their sums have yet to be multiplied by
    double bids_since_update_ = 0;
    double time_since_update_ = 0;

    // Sums over the bids, which fade. A volume is in Mb/s times time.
    double time_ = 0;
    double bids_ = 0;
    double value_ = 0;
    double volume_ = 0;
    double log_values_ = 0; ///< per volume, and weighted by it
    double demands_ = 0;    ///< weighted by volume
    double routed_volume_ = 0;
    double link_volume_ = 0;
};

} // namespace bidwidth
