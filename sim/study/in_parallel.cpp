#include "sim/study/in_parallel.hpp"

#include "algorithms/core/cancellation.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>

namespace bidwidth {

void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    tbb::parallel_for(
        std::size_t{0}, count,
        [&](std::size_t /*task*/) -> void {
            tbb::this_task_arena::isolate([&]() -> void { work(next++); });
        },
        tbb::simple_partitioner{});
    throw_if_cancelled();
}

} // namespace bidwidth
