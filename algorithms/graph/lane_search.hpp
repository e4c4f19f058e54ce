#pragma once

#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/graph/lanes.hpp"

#include <atomic>
#include <memory>
#include <span>

namespace bidwidth {

/// The result of one search. Copies share it until one of them searches again, since each payment
/// starts from a copy of a run, with megabytes of these on a large network.
template <class Price>
class LaneBlock {
public:
    const Lanes<Price>* lanes() const { return lanes_.get(); }

    /// Returns memory that no copy shares. Its contents are unspecified.
    std::span<Lanes<Price>> overwrite(std::size_t nodes) {
        if (lanes_.use_count() != 1) allocate(nodes);
        // The last copy may have read it on another thread.
        std::atomic_thread_fence(std::memory_order_acquire);
        return {lanes_.get(), nodes};
    }

private:
    /// Aligned by hand, since glibc cannot reuse a freed aligned block for another of its size.
    void allocate(std::size_t nodes) {
        const std::size_t needed = nodes * sizeof(Lanes<Price>);
        std::size_t bytes = needed + alignof(Lanes<Price>);
        const std::shared_ptr<void> memory{::operator new(bytes),
                                           [](void* block) -> void { ::operator delete(block); }};
        void* start = memory.get();
        auto* const first =
            static_cast<Lanes<Price>*>(std::align(alignof(Lanes<Price>), needed, start, bytes));
        std::uninitialized_default_construct_n(first, nodes);
        lanes_ = {memory, first};
    }

    std::shared_ptr<Lanes<Price>> lanes_;
};

/// A search from one node, over the links that have room for a demand.
struct Query {
    NodeId source;
    Bandwidth demand;
};

/// The doubles in a vector: 4 if the processor has AVX2, else 2. Vectors of 8 measured slower.
std::size_t widest_vector();

/// Up to `lane_count` shortest-path searches at once. On networks of the usual sizes, a few sweeps
/// over all links without a branch beat a heap, and they give Dijkstra's costs to the bit.
class LaneSearch {
public:
    /// Sweeps can take nodes x links steps, so beyond this size a heap is the safer choice.
    static constexpr std::size_t most_nodes = 4096;

    /// `width` is at most widest_vector().
    explicit LaneSearch(const Network& network, std::size_t width = widest_vector());

    /// Puts the costs for query i in lane i of `distances`, which has an entry for each node.
    template <class Price>
    void run(std::span<const Query> queries, const LinkCosts<Price>& prices,
             const LinkBandwidths& room, std::span<Lanes<Price>> distances) const;
    /// A single search, without vectors. `distances` has an entry for each node.
    void run_one(NodeId source, const LinkCosts<double>& costs,
                 IdVector<NodeId, double>& distances) const;

private:
    std::size_t width_;
    std::vector<SweepStep> steps_;
    std::size_t upward_steps_ = 0;
};

} // namespace bidwidth
