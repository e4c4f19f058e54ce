#pragma once

// Included only by the lane_kernel_*.cpp files, each of which is compiled for one vector width.

#include "algorithms/graph/lanes.hpp"

#include <cstring>

namespace bidwidth {

template <std::size_t width>
struct Vectors {
    // NOLINTBEGIN(modernize-use-using): GCC drops the attribute from a dependent alias.
    typedef double Reals __attribute__((vector_size(8 * width), may_alias));
    typedef std::int64_t Wholes __attribute__((vector_size(8 * width), may_alias));
    // NOLINTEND(modernize-use-using)
    static constexpr std::size_t per_node = lane_count / width;
};

/// `width` prices, with the arithmetic of the scalar type to the bit.
template <class Price, std::size_t width>
struct Pack;

template <std::size_t width>
struct Pack<double, width> {
    using Reals = typename Vectors<width>::Reals;
    using Wholes = typename Vectors<width>::Wholes;
    Reals prices;

    static Pack all(const double& price) { return {price - Reals{}}; }
    static Pack load(const Lanes<double>& lanes, std::size_t part) {
        return {reinterpret_cast<const Reals*>(&lanes)[part]};
    }
    void store(Lanes<double>& lanes, std::size_t part) const {
        reinterpret_cast<Reals*>(&lanes)[part] = prices;
    }
    static Pack select(Wholes first, Pack a, Pack b) { return {first ? a.prices : b.prices}; }

    Pack plus(Pack other) const { return {prices + other.prices}; }
    Pack lesser(Pack other) const { return {other.prices < prices ? other.prices : prices}; }
    Wholes differences(Pack other) const { return Wholes(prices) ^ Wholes(other.prices); }
};

template <std::size_t width>
struct Pack<WideFloat, width> {
    using Reals = typename Vectors<width>::Reals;
    using Wholes = typename Vectors<width>::Wholes;
    Reals digits;
    Wholes scales;

    static Pack all(const WideFloat& price) {
        const auto parts = __builtin_bit_cast(WideFloat::Parts, price);
        return {parts.digits - Reals{}, parts.scale + Wholes{}};
    }
    static Pack load(const Lanes<WideFloat>& lanes, std::size_t part) {
        return {reinterpret_cast<const Reals*>(&lanes)[part],
                reinterpret_cast<const Wholes*>(&lanes)[Vectors<width>::per_node + part]};
    }
    void store(Lanes<WideFloat>& lanes, std::size_t part) const {
        reinterpret_cast<Reals*>(&lanes)[part] = digits;
        reinterpret_cast<Wholes*>(&lanes)[Vectors<width>::per_node + part] = scales;
    }
    static Pack select(Wholes first, Pack a, Pack b) {
        return {first ? a.digits : b.digits, first ? a.scales : b.scales};
    }

    /// A sum of two infinities comes out above infinity, which `lesser` never keeps.
    Pack plus(Pack other) const {
        constexpr double one_scale_down = 1 / WideFloat::radix;
        const Wholes larger = scales < other.scales ? other.scales : scales;
        const auto aligned = [&](Pack pack) -> Reals {
            const Reals below = pack.scales + 1 == larger ? pack.digits * one_scale_down : Reals{};
            return pack.scales == larger ? pack.digits : below;
        };
        const Reals sum = aligned(*this) + aligned(other);
        return select(sum >= WideFloat::radix, {sum * one_scale_down, larger + 1}, {sum, larger});
    }
    Pack lesser(Pack other) const {
        const Reals on_one_scale = other.digits < digits ? other.digits : digits;
        const Pack by_scale = select(other.scales < scales, other, *this);
        return {other.scales == scales ? on_one_scale : by_scale.digits, by_scale.scales};
    }
    Wholes differences(Pack other) const {
        return (Wholes(digits) ^ Wholes(other.digits)) | (scales ^ other.scales);
    }
};

/// Bellman-Ford in Yen's order: up and down the nodes by turns, until a sweep changes nothing.
template <class Price, std::size_t width>
class LaneKernel {
public:
    explicit LaneKernel(const LaneJob<Price>& job) : job_{job} {
        std::memcpy(&demands_, job.demands, sizeof demands_);
    }

    void run() const {
        for (std::size_t node = 0; node < job_.node_count; ++node) {
            for (std::size_t part = 0; part < parts; ++part) far_.store(job_.distances[node], part);
        }
        Wholes lanes{};
        for (std::size_t lane = 0; lane < width; ++lane) lanes[lane] = static_cast<int>(lane);
        constexpr Price zero{};
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            Lanes<Price>& source = at(job_.sources[lane]);
            Prices::select(lanes == static_cast<int>(lane % width), Prices::all(zero),
                           Prices::load(source, lane / width))
                .store(source, lane / width);
        }
        job_.all_demands_fit ? settle<true>() : settle<false>();
    }

private:
    using Prices = Pack<Price, width>;
    using Wholes = typename Vectors<width>::Wholes;
    static constexpr std::size_t parts = Vectors<width>::per_node;

    Lanes<Price>& at(NodeId node) const { return job_.distances[static_cast<std::size_t>(node)]; }

    template <bool all_demands_fit>
    void settle() const {
        sweep<all_demands_fit>(job_.upward, job_.downward);
        while (sweep<all_demands_fit>(job_.downward, job_.end) &&
               sweep<all_demands_fit>(job_.upward, job_.downward)) {
        }
    }

    template <bool all_demands_fit>
    Prices by_way_of(Arc arc, std::size_t part) const {
        const auto link = static_cast<std::size_t>(arc.link);
        const auto room = __builtin_bit_cast(std::int64_t, job_.room[link]);
        const Prices price = Prices::all(job_.prices[link]);
        return Prices::load(at(arc.neighbour), part)
            .plus(all_demands_fit ? price : Prices::select(demands_[part] > room, far_, price));
    }

    /// Returns whether any distance fell.
    template <bool all_demands_fit>
    bool sweep(const SweepStep* first, const SweepStep* end) const {
        const LaneKernel self = *this; // a copy, which the stores below cannot alias
        Wholes changes{};
        for (const SweepStep* next = first; next != end; ++next) {
            const SweepStep step = *next;
            Prices before[parts];
            Prices after[parts];
            for (std::size_t part = 0; part < parts; ++part) {
                before[part] = Prices::load(self.at(step.node), part);
                after[part] = before[part]
                                  .lesser(self.by_way_of<all_demands_fit>(step.first, part))
                                  .lesser(self.by_way_of<all_demands_fit>(step.second, part));
            }
            for (std::size_t part = 0; part < parts; ++part) {
                changes |= after[part].differences(before[part]);
                after[part].store(self.at(step.node), part);
            }
        }
        std::int64_t any = 0;
        for (std::size_t lane = 0; lane < width; ++lane) any |= changes[lane];
        return any != 0;
    }

    LaneJob<Price> job_;
    Wholes demands_[parts];
    Prices far_ = Prices::all(unavailable<Price>);
};

template <class Price, std::size_t width>
void run_lane_kernel(const LaneJob<Price>& job) {
    LaneKernel<Price, width>{job}.run();
}

} // namespace bidwidth
