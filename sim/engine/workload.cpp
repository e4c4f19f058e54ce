#include "sim/engine/workload.hpp"

#include "sim/model/limits.hpp"
#include "sim/model/traffic.hpp"

namespace bidwidth {
namespace {

std::uint64_t draw_whole(const Distribution& distribution, Random& random, std::uint64_t most) {
    const double drawn = std::min(draw(distribution, random), static_cast<double>(most));
    return static_cast<std::uint64_t>(std::llround(drawn));
}

class GeneratedBidders {
public:
    GeneratedBidders(const BidderGenerator& generator, Seed seed)
        : generator_{&generator}, sampler_{generator.terminal_weights},
          arrivals_{seed, Stream::arrivals}, terminals_{seed, Stream::terminals},
          group_sizes_{seed, Stream::group_sizes}, demands_{seed, Stream::demands},
          values_{seed, Stream::values}, durations_{seed, Stream::durations},
          patience_{seed, Stream::patience} {}

    std::optional<Bidder> next() {
        if (!advance_clock()) return std::nullopt;
        Bidder bidder{"b" + std::to_string(drawn_++), draw_request(), Time::from_units(clock_)};
        if (generator_->duration) {
            bidder.duration = Time::from_units(draw(*generator_->duration, durations_));
        }
        bidder.patience = draw_whole(generator_->patience, patience_, limits::patience);
        return bidder;
    }

private:
    bool advance_clock() {
        if (const auto* const all = std::get_if<AllAtOnce>(&generator_->arrivals)) {
            return drawn_ < all->count;
        }
        clock_ +=
            arrivals_.exponential() / std::get<PoissonArrivals>(generator_->arrivals).per_time_unit;
        return Time::from_units(clock_) != Time::never();
    }

    Request draw_request() {
        const std::uint64_t size = draw_whole(generator_->group_size, group_sizes_, limits::nodes);
        Request request{sampler_.draw(std::max<std::size_t>(size, 2), terminals_),
                        demand_from_mbps(draw(generator_->demand, demands_)),
                        draw(generator_->value, values_)};
        if (generator_->value_is_per_mbps) request.value *= request.demand.mbps();
        request.value = std::min(request.value, max_value);
        return request;
    }

    const BidderGenerator* generator_;
    TerminalSampler sampler_;
    Random arrivals_;
    Random terminals_;
    Random group_sizes_;
    Random demands_;
    Random values_;
    Random durations_;
    Random patience_;
    long double clock_ = 0;
    std::uint64_t drawn_ = 0;
};

} // namespace

Workload make_workload(const Bidders& bidders, Seed seed) {
    if (const auto* const listed = std::get_if<ListedBidders>(&bidders)) {
        return [listed, next = listed->begin()]() mutable -> std::optional<Bidder> {
            if (next == listed->end()) return std::nullopt;
            return *next++;
        };
    }
    const auto generated =
        std::make_shared<GeneratedBidders>(std::get<BidderGenerator>(bidders), seed);
    return [generated]() -> std::optional<Bidder> { return generated->next(); };
}

} // namespace bidwidth
