#include "sim/engine/workload.hpp"

#include "algorithms/graph/service/bounded_path.hpp"
#include "sim/model/traffic.hpp"

namespace bidwidth {
namespace {

class GeneratedBidders {
public:
    GeneratedBidders(const BidderGenerator& generator, Seed seed)
        : generator_{&generator}, sampler_{std::make_shared<TerminalSampler>(generator)},
          classes_{generator.classes, seed}, arrivals_{seed, Stream::arrivals},
          terminals_{seed, Stream::terminals} {}

    std::optional<Bidder> next() {
        if (!advance_clock()) return std::nullopt;
        ClassSampler& own = classes_.draw_class();
        Request request{sampler_->draw(own.draw_group_size(), terminals_), own.draw_demand()};
        return own.complete({"b" + std::to_string(drawn_++), std::move(request), now_});
    }

private:
    bool advance_clock() {
        if (const auto* const all = std::get_if<AllAtOnce>(&generator_->arrivals)) {
            return drawn_ < all->count;
        }
        const auto& poisson = std::get<PoissonArrivals>(generator_->arrivals);
        clock_ += arrivals_.exponential() / poisson.per_time_unit;
        now_ = std::max(
            now_,
            Time::from_units(poisson.profile ? time_of_arrival(*poisson.profile, clock_) : clock_));
        return now_ != Time::never();
    }

    const BidderGenerator* generator_;
    std::shared_ptr<const TerminalSampler> sampler_;
    ClassMixSampler classes_;
    Random arrivals_;
    Random terminals_;

    Extended clock_ = 0; ///< the time of the last arrival, before the profile warps it
    Time now_;
    std::uint64_t drawn_ = 0;
};

Workload as_given(const Bidders& bidders, Seed seed) {
    if (const auto* const listed = std::get_if<PackedBidders>(&bidders)) {
        return [next = listed->begin()]() mutable -> std::optional<Bidder> {
            if (next == PackedBidders::end()) return std::nullopt;
            std::optional<Bidder> bidder = *next;
            ++next;
            return bidder;
        };
    }
    return [generated = GeneratedBidders{std::get<BidderGenerator>(bidders),
                                         seed}]() mutable -> std::optional<Bidder> {
        return generated.next();
    };
}

/// Replaces each group by one bidder for each of its receivers.
Workload receiver_by_receiver(Workload groups, const Nodes& nodes) {
    return [groups = std::move(groups), nodes = &nodes, group = std::optional<Bidder>{},
            next = std::size_t{0}]() mutable -> std::optional<Bidder> {
        if (!group || next == group->request.terminals.size()) {
            group = groups();
            next = 1;
        }
        if (!group) return std::nullopt;
        const std::vector<NodeId>& terminals = group->request.terminals;
        const NodeId receiver = terminals[next++];
        Bidder alone = *group;
        if (terminals.size() > 2) alone.name += '/' + (*nodes)[receiver].name;
        alone.request.terminals = {terminals.front(), receiver};
        alone.request.value /= static_cast<double>(terminals.size() - 1);
        return alone;
    };
}

/// Apply it after groups are split, since each receiver has its own least delay.
Workload with_stretches_as_delays(Workload bidders, const Network& network) {
    return [bidders = std::move(bidders), network = &network]() -> std::optional<Bidder> {
        std::optional<Bidder> bidder = bidders();
        if (!bidder || !bidder->max_stretch) return bidder;
        const std::vector<NodeId>& ends = bidder->request.terminals;
        // A distribution may draw less than 1, which nothing could meet.
        const double stretch =
            std::clamp(*std::exchange(bidder->max_stretch, std::nullopt), 1.0, 1e15);
        bidder->request.service.max_delay =
            delay_from_ms(stretch * least_delay(*network, ends.front(), ends.back()).ms());
        return bidder;
    };
}

/// A drawn window begins no sooner than the bidder's auction.
Workload with_slacks_as_deadlines(Workload bidders, const NetworkMarket& market) {
    return [bidders = std::move(bidders), market = &market]() -> std::optional<Bidder> {
        std::optional<Bidder> bidder = bidders();
        if (!bidder || !bidder->slack) return bidder;
        const Time start = Time::from_ticks(window_of(*bidder, *market).earliest);
        bidder->earliest = start;
        bidder->deadline = start + bidder->duration + *std::exchange(bidder->slack, std::nullopt);
        return bidder;
    };
}

} // namespace

Workload make_workload(const NetworkMarket& market, Seed seed) {
    Workload workload = as_given(market.bidders, seed);
    if (market.split_groups)
        workload = receiver_by_receiver(std::move(workload), market.topology.nodes);
    if (market.has_delay_bounds)
        workload = with_stretches_as_delays(std::move(workload), market.topology.network);
    if (market.has_bookings) workload = with_slacks_as_deadlines(std::move(workload), market);
    return workload;
}

} // namespace bidwidth
