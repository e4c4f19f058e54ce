#pragma once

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

} // namespace bidwidth
