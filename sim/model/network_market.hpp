#pragma once

#include "algorithms/calendar/window.hpp"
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
    std::optional<Time> announced{}; ///< for either end of a KnownOutage
};

/// An outage whose end is known from the time at which it is announced.
struct KnownOutage {
    Time announced;
    PartId part{};
    Interval time;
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
    std::vector<KnownOutage> known; ///< by announcement; their ends are among the scheduled
    std::vector<RandomFailure> random;

    bool empty() const { return scheduled.empty() && random.empty(); }
};

using NodeWeights = IdVector<NodeId, double>;

/// The time of the first auction at or after an arrival.
inline Time auction_after(Time arrival, Time round_length) {
    if (round_length.is_zero()) return arrival;
    const Ticks late = arrival.ticks() % round_length.ticks();
    return late == 0 ? arrival : arrival + (round_length - Time::from_ticks(late));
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
    /// Of the first draw. It is far from the seeds that people choose, so a forecast never shares a
    /// run's random numbers.
    static constexpr Seed first_seed = 0xF0CA'57F0'CA57'0000;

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
    bool max_demand_fits_the_links = false; ///< It is from the bids, and `B` does not depend on it.
    MoneyPerMbps reserve = 0;
    Money reserve_per_volume = 0; ///< per Mb/s and time unit
    PatientPayments patient_payments = PatientPayments::window;
    TreeRules trees;
    bool split_groups = false;        ///< each receiver of a group bids alone, for an equal share
    std::optional<RoundCount> rounds; ///< empty: until the last flow could end
    Time round_length;                ///< zero: an auction at each arrival
    Bidders bidders;
    bool has_delay_bounds = false; ///< whether any bidder may have one
    bool has_protection = false;
    bool has_patience = false;
    bool has_bookings = false;  ///< if so, all bids are served on a calendar
    bool has_transfers = false; ///< whether any bid is pausable, or gave a volume
    std::optional<Dating> dating;
    WholeSeconds rounding;
    /// Whether a bidder's own times could move time 0, or decide how long the rounds are.
    bool origin_is_from_arrivals = false;
    bool origin_is_from_windows = false;
    bool has_one_booking = false; ///< among several flows, which it alone puts on a calendar
    bool rounds_are_from_one_window = false;
    std::shared_ptr<const DemandForecast> forecast; ///< null unless a mechanism needs one
    Failures failures;

    /// With bookings: what is priced, and what plug-ins count as rounds.
    Time period() const { return round_length.is_zero() ? Time::from_units(1) : round_length; }
};

static_assert(Time::never().ticks() == for_ever);

/// When the bidder can be served: no sooner than its auction.
inline Window window_of(const Bidder& bidder, const NetworkMarket& market) {
    const WholeSeconds rounding = market.rounding;
    const Ticks length = market.round_length.ticks();
    Window window{length > 0 ? length : Time::ticks_per_unit,
                  std::max(auction_after(bidder.arrival, market.round_length).ticks(),
                           rounding.snapped(bidder.earliest.value_or(Time{}).ticks()))};
    if (bidder.duration == Time::never()) return window;
    // Even a flow of no duration needs room at its start.
    window.duration = std::max<Ticks>(bidder.duration.ticks(), 1);
    window.is_pausable = bidder.is_pausable;
    window.rounding = rounding;
    window.deadline = window.from(window.earliest).finish;
    if (!bidder.deadline) return window;
    const Ticks deadline =
        rounding.snapped(bidder.deadline->ticks()) + (*window.duration - bidder.duration.ticks());
    if (std::abs(deadline - window.deadline) > 2 * rounding.error()) window.deadline = deadline;
    return window;
}

/// Whether a finite booking would end, or any would start, beyond the last time that can be
/// counted.
inline bool ends_too_late(const Window& window) {
    return (window.duration ? window.deadline : window.earliest) + window.period >= for_ever;
}

/// When a winner that is not on a calendar holds its route.
inline Interval time_of_a_flow(const Bidder& bidder, Time auction) {
    return {auction.ticks(), (auction + bidder.duration).ticks()};
}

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
