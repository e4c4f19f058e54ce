#include "sim/study/in_parallel.hpp"

#include "algorithms/core/cancellation.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"

#include <oneapi/tbb/global_control.h>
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

void with_threads(const std::optional<Field>& count, const std::function<void()>& work) {
    if (!count) {
        work();
        return;
    }
    const std::size_t threads = read_whole(*count, 1, limits::threads);
    const tbb::global_control allowed{tbb::global_control::max_allowed_parallelism, threads};
    tbb::task_arena{static_cast<int>(threads)}.execute(work);
}

} // namespace bidwidth
