#pragma once

#include "algorithms/core/wide_float.hpp"
#include "algorithms/routing/network.hpp"

#include <array>

namespace bidwidth {

/// The number of searches that run side by side, each in its own SIMD lane.
inline constexpr std::size_t lane_count = 8;

template <class Price>
struct Lanes;

template <>
struct alignas(64) Lanes<double> {
    std::array<double, lane_count> prices;

    double operator[](std::size_t lane) const { return prices[lane]; }
    void set(std::size_t lane, double price) { prices[lane] = price; }
};

template <>
struct alignas(64) Lanes<WideFloat> {
    std::array<double, lane_count> digits;
    std::array<std::int64_t, lane_count> scales;

    WideFloat operator[](std::size_t lane) const {
        return WideFloat::from_parts({digits[lane], scales[lane]});
    }
    void set(std::size_t lane, WideFloat price) {
        digits[lane] = price.parts().digits;
        scales[lane] = price.parts().scale;
    }
};

/// Lowers a node's cost by way of two arcs into it, which may be the same. One fixed shape keeps
/// the loop free of branches.
struct SweepStep {
    NodeId node;
    Arc first;
    Arc second;
};

/// The input of a kernel, as bare pointers: kernels are compiled for particular processors, and so
/// must not instantiate library code that the linker could pick for the whole program.
template <class Price>
struct LaneJob {
    const SweepStep* upward;   ///< the start of the sweep up the nodes
    const SweepStep* downward; ///< its end, and the start of the sweep down
    const SweepStep* end;
    std::size_t node_count;
    const Price* prices;
    const Bandwidth* room;
    bool all_demands_fit;
    const Bandwidth* demands; ///< one for each lane
    const NodeId* sources;    ///< one for each lane
    Lanes<Price>* distances;  ///< the result, one for each node
};

/// Defined in lane_kernel.hpp. `width` is the number of doubles in a vector: 2 or 4.
template <class Price, std::size_t width>
void run_lane_kernel(const LaneJob<Price>& job);

} // namespace bidwidth
