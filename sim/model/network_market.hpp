#pragma once

#include "algorithms/calendar/calendar.hpp"
#include "algorithms/core/ids.hpp"
#include "algorithms/routing/auction.hpp"
#include "sim/model/bidder.hpp"
#include "sim/model/distribution.hpp"
#include "sim/model/random.hpp"
#include "sim/model/time.hpp"
#include "sim/model/topology.hpp"

namespace bidwidth {

/// Something that fails as one: a link in both its directions, a node, or a risk group.
enum class PartId : std::uint32_t {};

enum class PartState : bool { down, up };

struct ScheduledChange {
    Time time;
    PartId part{};
    PartState state = PartState::down;
};

/// A part with exponentially distributed up and down times.
struct RandomFailure {
    PartId part{};
    double mean_time_to_failure = 0;
    double mean_time_to_repair = 0;
    Stream stream = Stream::failures;
};

struct Failures {
    IdVector<PartId, std::vector<LinkId>> parts; ///< the links that each takes down
    std::vector<ScheduledChange> scheduled;      ///< ordered by time
    std::vector<RandomFailure> random;

    bool empty() const { return scheduled.empty() && random.empty(); }
};

using NodeWeights = IdVector<NodeId, double>;

/// The time of the first auction at or after an arrival. `round_length` must be positive.
inline Time auction_after(Time arrival, Time round_length) {
    const Ticks late = arrival.ticks() % round_length.ticks();
    return late == 0 ? arrival : arrival + (round_length - Time::from_ticks(late));
}

/// When the bidder can be served: no sooner than its auction. `round_length` must be positive.
inline Window window_of(const Bidder& bidder, Time round_length) {
    const Time earliest =
        std::max(auction_after(bidder.arrival, round_length), bidder.earliest.value_or(Time{}));
    if (bidder.duration == Time::never()) return {round_length.ticks(), earliest.ticks(), 0, {}};
    // Even a flow of no duration needs room in its round.
    const Time duration = std::max(bidder.duration, Time::from_ticks(1));
    const Time deadline = bidder.deadline.value_or(earliest + bidder.duration);
    return {round_length.ticks(), earliest.ticks(),
            (deadline + (duration - bidder.duration)).ticks(), duration.ticks(),
            bidder.is_pausable};
}

/// The price of the bidder's flow at a positive `rate` per Mb/s and time unit. It is infinite for a
/// flow that lasts for ever.
inline Money price_of_volume(Money rate, const Bidder& bidder) {
    return bidder.duration == Time::never()
               ? HUGE_VAL
               : rate * bidder.request.demand.mbps() * bidder.duration.units();
}

struct AllAtOnce {
    std::uint64_t count = 0;
};
/// The period is cut into equal parts, each with a factor on the rate. Some factor is positive.
struct RateProfile {
    double period = 0;
    std::vector<double> factors;
};
struct PoissonArrivals {
    double per_time_unit = 0;
    std::optional<RateProfile> profile{};
};
using Arrivals = std::variant<AllAtOnce, PoissonArrivals>;

/// What a drawn value is multiplied by: nothing, the demand, or the demand and the duration.
enum class ValueUnit : std::uint8_t { whole, per_mbps, per_volume };

/// How one attribute of generated bidders is drawn.
struct AttributeDraw {
    std::string_view key;
    Distribution distribution;
    Stream stream;
    std::function<void(double drawn, Bidder& bidder)> assign;
};

/// What is drawn for a bidder once its terminals and its demand are known.
struct BidTraits {
    Distribution value;
    ValueUnit value_unit = ValueUnit::per_mbps;
    std::vector<AttributeDraw> attributes; ///< the others keep Bidder's defaults

    /// Null if that attribute is not drawn.
    const Distribution* find(std::string_view key) const {
        const auto found = std::ranges::find(attributes, key, &AttributeDraw::key);
        return found != attributes.end() ? &found->distribution : nullptr;
    }
};

/// How the bidders of one class are drawn.
struct TrafficClass {
    Label name{};
    double share = 1; ///< of the bidders
    Distribution group_size = Constant{2};
    Distribution demand{}; ///< in Mb/s
    BidTraits traits{};
};

/// Their shares add up to 1. A scenario without classes has one, without a name.
using TrafficClasses = std::vector<TrafficClass>;

struct BidderGenerator {
    Arrivals arrivals;
    NodeWeights terminal_weights;
    TrafficMatrix matrix; ///< if not empty, the first two terminals are one of its pairs
    TrafficClasses classes;

    /// Whether some class may draw that attribute.
    bool draws(std::string_view key) const {
        return std::ranges::any_of(classes, [&](const TrafficClass& one) -> bool {
            return one.traits.find(key) != nullptr;
        });
    }
    bool draws_delay_bounds() const { return draws("max_delay") || draws("max_stretch"); }
    bool draws_bookings() const { return draws("lead") || draws("slack") || draws("pausable"); }
    bool draws_patience() const {
        return std::ranges::any_of(classes, [](const TrafficClass& one) -> bool {
            const Distribution* const patience = one.traits.find("patience");
            return patience != nullptr && upper_limit_of(*patience) != 0;
        });
    }
};

using Bidders = std::variant<PackedBidders, BidderGenerator>;

/// Samples of the demand to expect, separate from the run's own bidders.
struct DemandForecast {
    std::vector<ListedBidders> logs{};          ///< one for each draw
    std::optional<BidderGenerator> generator{}; ///< if there are no logs
    std::size_t draws = 0;
    bool has_bookings = false;
    bool has_delay_bounds = false;
};

/// A winner pays its critical value in the round that it wins, or the least in any that it could
/// wait for.
enum class PatientPayments : bool { round, window };

struct NetworkMarket {
    explicit NetworkMarket(Topology its_topology) : topology{std::move(its_topology)} {}

    Topology topology; ///< already scaled to B
    Bandwidth max_demand;
    bool max_demand_is_from_bids = false;
    MoneyPerMbps reserve = 0;
    Money reserve_per_volume = 0; ///< per Mb/s and time unit
    PatientPayments patient_payments = PatientPayments::round;
    TreeRules trees;
    bool split_groups = false;        ///< each receiver of a group bids alone, for an equal share
    std::optional<RoundCount> rounds; ///< empty: until the last bidder has bid
    Time round_length;                ///< zero: an auction at each arrival
    Bidders bidders;
    bool has_delay_bounds = false; ///< whether any bidder may have one
    bool has_protection = false;
    bool has_bookings = false;  ///< if so, all bids are served on a calendar
    bool has_transfers = false; ///< whether any bid is pausable, or gave a volume
    std::optional<Dating> dating;
    std::shared_ptr<const DemandForecast> forecast; ///< null unless a mechanism needs one
    Failures failures;
};

/// A drawn number of Mb/s as a demand: at least 1 b/s, and at most the largest bandwidth.
inline Bandwidth demand_from_mbps(double mbps) {
    const double bps = std::clamp(mbps * Bandwidth::bps_per_mbps, 1.0,
                                  static_cast<double>(Bandwidth::max().bps()));
    return Bandwidth::from_bps(std::llround(bps));
}

/// A drawn number of ms as a delay bound, clamped to the range that a scenario accepts.
inline Delay delay_from_ms(double ms) {
    return Delay::from_ns(std::llround(std::clamp(ms, 0.0, Delay::max().ms()) * Delay::ns_per_ms));
}

} // namespace bidwidth
